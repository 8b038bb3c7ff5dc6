import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { redisChannel } from '@tsdo/redis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Account, accountsOn, balanceOf, deposit, until } from '../../../test/service/accounts.js';
import { startProxy } from '../../../test/service/proxy.js';
import { sqlite } from '../../../test/support/databases.js';
import { scratchDatabase } from '../../../test/support/scratch.js';

const { REDIS_URL } = process.env;
const scratch = scratchDatabase(sqlite);
/** Long enough never to lapse on a busy machine. */
const STEADY = 60_000;

it('refuses a wrong URL without showing it', () => {
  for (const url of [undefined, 'http://ada:s3cret@127.0.0.1', 'redis://ada:s3cret@[']) {
    expect(() => redisChannel(url)).toThrow(/^(?!.*s3cret).*takes a URL/);
  }
  expect(() => redisChannel('redis://127.0.0.1:1', { lease: 1 })).toThrow(/'leaseMs'/);
});

describe.runIf(REDIS_URL)('factories that share a channel', () => {
  function channel() {
    const { open, warnings } = accountsOn(scratch);
    const name = randomUUID();
    const join = (url = REDIS_URL, leaseMs = STEADY, options = {}) =>
      open({ cache: { channel: redisChannel(url, { name, leaseMs }) }, ...options });
    return { open, join, warnings };
  }

  async function proxied() {
    const proxy = await startProxy(REDIS_URL, 6379);
    onTestFinished(() => proxy.close());
    return proxy;
  }

  async function isCached(pmf, code = 'a') {
    const { hits } = pmf.getStatistics().objects;
    await balanceOf(pmf, code);
    return pmf.getStatistics().objects.hits > hits;
  }

  const warm = (pmf) => until(() => isCached(pmf));

  it('never read the older value once a commit of another has returned, and keep what it left alone', async () => {
    const { join } = channel();
    const [writer, ...readers] = [await join(), await join(), await join()];
    for (const reader of readers) await balanceOf(reader, 'b');
    for (let round = 1; round <= 100; round++) {
      for (const reader of readers) await warm(reader);
      await deposit(writer, 1);
      expect(await Promise.all(readers.map((reader) => balanceOf(reader)))).toEqual([100 + round, 100 + round]);
    }
    expect(await isCached(readers[0], 'b')).toBe(true);
  });

  it('hear of an eviction, which is how an outside write is made known', async () => {
    const { open, join } = channel();
    const [one, other, outside] = [await join(), await join(), await open()];
    await warm(other);
    await deposit(outside, 1);
    expect(await balanceOf(other)).toBe(100);
    one.getDataStoreCache().evictAll(Account);
    await until(async () => (await balanceOf(other)) === 101);
  });

  it('do not hear those of another name', async () => {
    const [mine, theirs] = [await channel().join(), await channel().join()];
    await warm(mine);
    await deposit(theirs, 1);
    expect(await isCached(mine)).toBe(true);
  });

  it('bypass their caches while Redis is down, go on committing, and start empty when it returns', async () => {
    const [{ join, warnings }, proxy] = [channel(), await proxied()];
    const [writer, reader] = [await join(proxy.url), await join(proxy.url)];
    await balanceOf(reader, 'b');
    await warm(reader);
    proxy.state = 'refusing';
    proxy.cutAll();
    await until(async () => !(await isCached(reader)));
    await deposit(writer, 1);
    expect([await balanceOf(reader), await isCached(reader), await isCached(reader, 'b')]).toEqual([101, false, false]);
    expect(warnings.map(({ code }) => code)).toEqual(['CACHE_CHANNEL_LOST', 'CACHE_CHANNEL_LOST']);
    proxy.state = 'open';
    await warm(reader);
    expect([await balanceOf(reader), await isCached(reader, 'b')]).toEqual([101, false]);
  });

  it('open while Redis is down, without showing its password, and join later', async () => {
    const [{ join, warnings }, proxy] = [channel(), await proxied()];
    proxy.state = 'refusing';
    const pmf = await join(proxy.url);
    await join(Object.assign(new URL(proxy.url), { password: 's3cret' }).href).then((other) => other.close());
    expect([await isCached(pmf), await isCached(pmf)]).toEqual([false, false]);
    expect(inspect(warnings, { depth: 9 })).not.toContain('s3cret');
    proxy.state = 'open';
    await warm(pmf);
  });

  it('wait out the lease of a reader that has been cut off without knowing it, which then recovers', async () => {
    const [{ join }, proxy] = [channel(), await proxied()];
    const [writer, reader] = [await join(), await join(proxy.url, 1000)];
    await warm(reader);
    proxy.state = 'silent';
    await deposit(writer, 1);
    expect(await balanceOf(reader)).toBe(101);
    proxy.state = 'open';
    await warm(reader);
  });

  it('keep out what a writer announced, if nothing more is heard of it after its COMMIT', async () => {
    const [{ join }, proxy] = [channel(), await proxied()];
    const reader = await join();
    const writer = await join(proxy.url);
    await warm(reader);
    proxy.onRequest = (text) => text.includes('"committed"') && ((proxy.state = 'refusing'), 'cut-before');
    await deposit(writer, 1);
    await until(async () => (await balanceOf(reader)) === 101);
    expect(await isCached(reader)).toBe(false);
  });

  it('are emptied when a writer that committed unheard returns', async () => {
    const [{ join }, proxy] = [channel(), await proxied()];
    const reader = await join();
    const writer = await join(proxy.url);
    await warm(reader);
    proxy.state = 'refusing';
    proxy.cutAll();
    await deposit(writer, 1);
    expect(await balanceOf(reader)).toBe(100);
    const { misses } = reader.getStatistics().objects;
    proxy.state = 'open';
    await until(() => reader.getStatistics().objects.size === 0);
    expect([await balanceOf(reader), reader.getStatistics().objects.misses]).toEqual([101, misses + 1]);
  });

  it('do not wait for one that has closed', async () => {
    const { join } = channel();
    const writer = await join();
    // Waiting out this lease would take longer than the test may.
    await (await join(REDIS_URL, 3_600_000)).close();
    expect(await deposit(writer, 1)).toBe(101);
  });
});
