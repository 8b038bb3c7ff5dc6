// What the page and its worker tell each other. The page sends `Sources`, once.

export const FILES = ['model.ts', 'program.ts'] as const;

export type FileName = (typeof FILES)[number];
export type Sources = Readonly<Record<FileName, string>>;

export interface Place {
  readonly file: FileName;
  /** From 1. */
  readonly line: number;
}

export type Report =
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'statement'; readonly sql: string; readonly parameters: string; readonly isSetUp: boolean }
  | { readonly kind: 'diagram'; readonly svg: string }
  | { readonly kind: 'error'; readonly text: string; readonly place?: Place }
  | { readonly kind: 'done' };
