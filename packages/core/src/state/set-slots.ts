/** The slot of each intrusive set that a managed object can be in. No two may share one. */
export const SLOTS = { loaded: 0, streamed: 1, enlisted: 2, accessed: 3, pending: 4 } as const;
