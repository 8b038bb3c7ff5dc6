export type * from './api/cache.js';
export type * from './api/changes.js';
export type * from './api/extent.js';
export type * from './api/factory.js';
export * from './api/filters.js';
export type * from './api/lifecycle.js';
export type * from './api/manager.js';
export type * from './api/monitoring.js';
export type * from './api/object-id.js';
export type * from './api/paths.js';
export * from './api/query.js';
export type * from './api/sql-query.js';
export type * from './api/store-manager.js';
export type * from './api/transaction.js';
export type * from './api/typed-query.js';
export type * from './api/writes.js';
export type {
  Class,
  ClassOptions,
  ColumnType,
  Converter,
  IndexOptions,
  VersionStrategy,
} from './declaration/declarations.js';
export type { EnumField, Field, FieldFor, FieldName, JsonField, TransientField } from './declaration/field-types.js';
export type { Fields } from './declaration/class-fields.js';
export * from './declaration/field.js';
export { embeddable, persistent, type Extends } from './declaration/persistent.js';
export type * from './declaration/standard-schema.js';
export * from './errors.js';
export * from './object-helpers.js';
export * from './to-plain.js';
