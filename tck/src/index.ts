export { areas } from './areas.js';
export type { Area, Case } from './case.js';
export type { CaseResult, Report } from './command/report.js';
export type { Failure } from './failure.js';
export type { Feature } from './features.js';
export { registerKit, type RegisterOptions, type TestRunner } from './run/register.js';
export { runCase } from './run/run-case.js';
export { selectCases } from './run/selection.js';
export type { Target } from './target.js';
