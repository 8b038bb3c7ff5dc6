export { after, attempt, inSequence, type Eventually } from './primitives/eventually.js';
export { openFactory } from './factory/factory.js';
export { RUNTIME_OPTIONS, warningSink } from './environment/settings.js';
export type { StoreAdministration } from './store/administration.js';
export { keyFromParts, keyToParts } from './identity/keys.js';
export * from './store/store.js';
export * from './store/query-session.js';
export type * from './store/native-session.js';
