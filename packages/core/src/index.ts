export { openFactory } from './factory/factory.js';
export { RUNTIME_OPTIONS, warningSink } from './factory/settings.js';
export { keyFromParts, keyToParts } from './identity/keys.js';
export * from './store.js';
export * from './query/query-session.js';
