export { areas } from './areas.js';
export type { Area, Case } from './case.js';
export { runCase, type Target } from './kit.js';
