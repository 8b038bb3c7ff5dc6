import type { Detected } from '@tsdo/sql';
import type { Server } from './server.js';

export function detect({
  product,
  version,
  returning,
  padsText,
  readsJsonRows,
  replacesPatterns,
  skipsLocked,
  hasTemporaryTables,
  maxPacketBytes,
}: Server): Detected {
  return {
    product,
    version,
    system: { name: product.toLowerCase(), defaultPort: 3306 },
    isolationLevels: ['read-uncommitted', 'read-committed', 'repeatable-read', 'serializable'],
    lacks: [
      ...(padsText ? ['unpaddedKeys' as const] : []),
      ...(readsJsonRows ? [] : ['longLists' as const]),
      replacesPatterns ? 'linearPatterns' : 'unicodePatterns',
    ],
    capabilities: {
      batchInsert: 'values',
      batchUpdate: 'case',
      batchDelete: 'list',
      keyList: 'placeholders',
      returning,
      leftJoin: true,
      locking: 'clause',
      lockWithPaging: true,
      paging: 'limit',
      savepoints: true,
      transactionalDdl: false,
      lockWait: skipsLocked,
      upsert: true,
      temporaryTables: hasTemporaryTables,
      maxParameters: 65_535,
      maxListLength: 65_535,
      maxIdentifierLength: 64,
      maxBatchBytes: Math.floor(maxPacketBytes / 2),
    },
  };
}
