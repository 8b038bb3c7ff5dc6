export { compileQuery } from './check.js';
export type * from './tree.js';
