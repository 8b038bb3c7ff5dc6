// All that an adapter needs.
export { rule, type ScalarKind, type ScalarType } from '@tsdo/spec/spi';
export { Batch } from './adapter/batch.js';
export { onConflictClause, updateFrom } from './adapter/bulk-dialect.js';
export type { Capabilities } from './adapter/capabilities.js';
export { columnClauses, constantOf, decimalType, familyOf } from './adapter/column-shapes.js';
export {
  ConnectionPool,
  type ConnectionEvents,
  type Connector,
  type PhysicalConnection,
  type PoolLimits,
} from './adapter/connection-pool.js';
export type * from './adapter/contract.js';
export { accepts, detectWith } from './adapter/detection.js';
export { Gate } from './adapter/gate.js';
export { Layover } from './adapter/layover.js';
export { openDatabase, openSqlFactory } from './adapter/open.js';
export * from './adapter/qualified-names.js';
export * from './adapter/query-functions.js';
export { Semaphore } from './adapter/semaphore.js';
export { standardObjects } from './adapter/standard-objects.js';
export { standardQueryDialect } from './adapter/standard-query-dialect.js';
export { UrlParameters } from './adapter/url-parameters.js';
export { tlsFromUrl, type Tls, type TlsMode, type TlsOptions } from './adapter/url-tls.js';
export { parseServerUrl } from './adapter/urls.js';
export { instantText, parseFineInstant, parseInstant } from './mapping/instants.js';
export { padded, singlePrecision } from './mapping/existing-columns.js';
export { isObjectName, withHash } from './mapping/names.js';
export type { Column } from './mapping/tables.js';
