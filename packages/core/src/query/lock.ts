import type { LockOptions } from '@tsdo/spec';
import { checkOptions, rule } from '@tsdo/spec/spi';
import type { Lock } from '../store/store.js';

export function readLock(options: unknown): Lock {
  checkOptions('a lock', options, { wait: rule.oneOf('skip', 'never') });
  return (options as LockOptions | undefined)?.wait ?? true;
}
