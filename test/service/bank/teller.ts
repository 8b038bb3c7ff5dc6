// One process of the bank. It moves money until its input ends, and prints what it was told of each transfer.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ACCOUNTS, bankModel } from './model.js';

const { name, url, optimistic, cache, redisUrl, versioned } = JSON.parse(process.argv[2]);
const { getPersistenceManagerFactory } = await import(process.env.ADAPTER);
const { Account, Transfer } = bankModel(versioned);
const channel =
  cache && redisUrl ? (await import('@tsdo/redis')).redisChannel(redisUrl, { name: name.split('.')[0] }) : undefined;

const EXPECTED = new Set(['OPTIMISTIC_CONFLICT', 'DEADLOCK', 'CONNECTION', 'TIMEOUT', 'COMMIT_UNKNOWN', 'NO_FUNDS']);
const say = (...words) => writeSync(1, `${words.join(' ')}\n`);
const below = (limit) => Math.floor(Math.random() * limit);
let isOpen = true;
let transfers = 0;

async function connect() {
  for (;;) {
    try {
      const options = {
        url,
        classes: [Account, Transfer],
        pool: { max: 2 },
        cache: cache && { channel },
        onWarning() {},
      };
      return await getPersistenceManagerFactory(options);
    } catch (error) {
      if (!EXPECTED.has(error.code)) throw error;
      await sleep(100);
    }
  }
}

/** Gives the code of its error, if it has one. */
async function transfer(pmf, amount, retries) {
  const token = `${name}.${++transfers}`;
  const source = below(ACCOUNTS);
  const target = (source + 1 + below(ACCOUNTS - 1)) % ACCOUNTS;
  async function work(pm) {
    const from = await pm.getObjectById(Account, source);
    const to = await pm.getObjectById(Account, target);
    if (from.balance < amount) throw Object.assign(new Error('The account has too little.'), { code: 'NO_FUNDS' });
    from.balance -= amount;
    to.balance += amount;
    pm.makePersistent(Object.assign(new Transfer(), { token, source, target, amount }));
  }
  try {
    await pmf.transaction(work, { optimistic, retries });
    say('acknowledged', token);
  } catch (error) {
    if (!EXPECTED.has(error.code)) throw error;
    say(error.code === 'COMMIT_UNKNOWN' ? 'unknown' : 'refused', token);
    return error.code;
  }
}

async function lane(pmf) {
  while (isOpen) {
    const code = await transfer(pmf, 1 + below(300), 5);
    // A turn of the event loop lets the end of the input be seen, even where the database never waits.
    await (code === 'CONNECTION' ? sleep(50) : new Promise(setImmediate));
  }
}

process.stdin.on('end', () => (isOpen = false)).resume();
const pmf = await connect();
await Promise.all([lane(pmf), lane(pmf), lane(pmf)]);
// The faults are over, so every connection of the pool must work again.
const codes = await Promise.all([transfer(pmf, 0, 1000), transfer(pmf, 0, 1000)]);
say('finished', JSON.stringify({ codes: codes.filter(Boolean), inUse: pmf.getStatistics().pool.inUse }));
// Nothing ends this process but that its factory lets go.
await pmf.close();
