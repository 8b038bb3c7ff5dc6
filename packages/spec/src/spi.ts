// What implementations of TSDO share. Applications do not need this module.
export { isJdoqlTemplate } from './api/jdoql.js';
export { modelError } from './declaration/declaration-rules.js';
export type * from './declaration/declarations.js';
export { allDeclarations, declarationOf } from './declaration/registry.js';
export * from './model/fetch-plan.js';
export * from './model/instants.js';
export { inexactNumberIn } from './model/json-text.js';
export * from './model/indexes.js';
export * from './model/model.js';
export * from './model/resolve.js';
export * from './model/scalars.js';
export * from './model/shape.js';
export * from './model/stored-values.js';
export * from './option-rules.js';
export * from './state-manager.js';
export * from './wording.js';
