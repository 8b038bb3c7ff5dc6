import { UserError, type CacheChannel } from '@tsdo/spec';
import { checkOptions, rule } from '@tsdo/spec/spi';
import type { RedisOptions } from 'ioredis';
import { RedisLink } from './link.js';

/** The settings of a channel. */
export interface RedisChannelOptions {
  /** Factories with the same name hear each other. Give each database its own. Default: `'tsdo'`. */
  name?: string;
  /**
   * How long a process trusts its caches without word from Redis, and so how long a commit waits for a process that
   * does not answer. Default: 2,000.
   */
  leaseMs?: number;
  /** Passed on to `ioredis`, for settings such as `tls`. Those that decide what happens while it is down cannot be changed. */
  driverOptions?: RedisOptions;
}

const OPTIONS = { name: rule.name, leaseMs: rule.integer(50), driverOptions: rule.object };

/** For the option `cache: { channel }`. Each factory that is given it opens two connections, and closes them with itself. */
export function redisChannel(url: string, options: RedisChannelOptions = {}): CacheChannel {
  if (typeof url !== 'string' || !/^rediss?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new UserError(`redisChannel() takes a URL such as 'redis://:password@host:6379'.`, {
      code: 'INVALID_OPTION',
    });
  }
  checkOptions('redisChannel()', options, OPTIONS);
  const { name = 'tsdo', leaseMs = 2000, driverOptions } = options;
  return {
    async open(endpoint) {
      const link = new RedisLink(endpoint, { url, name, leaseMs, driverOptions });
      await link.started;
      return link;
    },
  };
}
