// What processes say to each other. Each one holds a lease, which it renews through Redis, and uses its caches only
// while that lasts. A writer tells all of them of its commit, and waits until each has answered or lost its lease.
import type { CacheChanges } from '@tsdo/spec';

export type Message =
  /** To all, before COMMIT. If the writer dies, nothing else is heard of it. */
  | { readonly type: 'committing'; readonly from: string; readonly id: number; readonly changes: CacheChanges }
  /** To all, after COMMIT. It repeats the changes for those who have joined meanwhile. */
  | { readonly type: 'committed'; readonly from: string; readonly id: number; readonly changes: CacheChanges }
  /** To the writer. */
  | { readonly type: 'heard'; readonly from: string; readonly id: number }
  /** To itself. Redis keeps the order of messages, so all that were sent before this one have been heard. */
  | { readonly type: 'renewed'; readonly from: string; readonly sentAt: number };

const NOW = `local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/** Keys: the members. Arguments: the member, its lease, its inbox, the message. */
export const RENEW = `${NOW}
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('ZADD', KEYS[1], now + ARGV[2] + 1, ARGV[1])
redis.call('PUBLISH', ARGV[3], ARGV[4])`;

/** Keys: the members. Arguments: the channel, the message. Gives each member with what is left of its lease. */
export const BROADCAST = `${NOW}
redis.call('PUBLISH', ARGV[1], ARGV[2])
local found, members = redis.call('ZRANGEBYSCORE', KEYS[1], now, '+inf', 'WITHSCORES'), {}
for i = 1, #found, 2 do members[#members + 1] = { found[i], found[i + 1] - now } end
return members`;

export type Members = readonly (readonly [member: string, leaseLeftMs: number])[];
