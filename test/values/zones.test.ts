// Neither the process's time zone nor a setting of the server's session may change a value.
import { field, persistent } from '@tsdo/spec';
import { registerKit } from '@tsdo/tck';
import mysql from 'mysql2';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

/** The offsets in January and July, as `getTimezoneOffset` gives them. */
const ZONES = { UTC: [0, 0], 'America/New_York': [300, 240], 'Australia/Adelaide': [-630, -570] };
const VALUE_CASES = '^(kinds|values|defaults|embedded|converted)\\.';
const TIME_CASES = '^(kinds\\..*(date|time).*\\.(exact|batch|key|default)|defaults\\.generated-instant)$';
// `.ci/full zones` adds the cases that involve no time.
const CASES = process.env.ALL_ZONE_CASES ? VALUE_CASES : TIME_CASES;

function enterZone(zone) {
  vi.stubEnv('TZ', zone);
  expect(['2024-01-15', '2024-07-15'].map((day) => new Date(day).getTimezoneOffset())).toEqual(ZONES[zone]);
}

/** Opens factories whose sessions start with unusual settings. */
function withOddSessions(database, scratch) {
  const pools = [];
  afterAll(() => Promise.all(pools.map((pool) => pool.promise().end())));
  return (options) => {
    if (database === mysqlServer) {
      const existingPool = (pools[0] ??= mysql
        .createPool({ uri: options.url, timezone: '-03:30' })
        .on('connection', (connection) =>
          connection.query(`SET time_zone = '+05:45', sql_mode = 'NO_BACKSLASH_ESCAPES'`),
        ));
      return scratch.getPersistenceManagerFactory({ ...options, existingPool });
    }
    const url = new URL(options.url);
    const settings = 'TimeZone=Asia/Kathmandu DateStyle=German extra_float_digits=0 bytea_output=escape';
    url.searchParams.set('options', `${url.searchParams.get('options')} ${settings.replace(/\S+/g, '-c $&')}`);
    return scratch.getPersistenceManagerFactory({ ...options, url: url.href });
  };
}

describe.each(databases)('$name', (database) => {
  const scratch = scratchDatabase(database);
  afterAll(() => vi.unstubAllEnvs());

  describe.each(Object.keys(ZONES))('with the process in %s', (zone) => {
    beforeAll(() => enterZone(zone));
    registerKit({ describe, it }, scratch, { only: CASES, timeoutMs: 120_000 });
  });

  const openOddly = database === sqlite ? scratch.getPersistenceManagerFactory : withOddSessions(database, scratch);

  if (database !== sqlite) {
    describe('with other settings in the session', () => {
      const target = Object.create(scratch, { getPersistenceManagerFactory: { value: openOddly } });
      registerKit({ describe, it }, target, {
        only: `${TIME_CASES}|^kinds\\.(double|bytes|string)\\.(batch|default)$`,
        timeoutMs: 120_000,
      });
    });
  }

  // A fault that shifts a value on its way in, and back on its way out, shows only to another reader.
  it.each(['validate', 'none'])('keeps UTC in a column without a zone, with schema: %s', async (schema) => {
    class Event {
      n = 0;
      at = new Date(0);
      local = '';
    }
    const table = `event_${schema}`;
    persistent(
      Event,
      { n: field.int(), at: field.date(), local: field.plainDateTime() },
      { table, primaryKey: 'n', version: false },
    );
    const type = database === postgres ? 'timestamp' : 'datetime';
    await scratch.sql(`CREATE TABLE ${table} (n int PRIMARY KEY, at ${type} NOT NULL, local ${type} NOT NULL)`);
    const [gap, later] = ['2024-03-10T02:30:00', '2024-10-06T02:15:00'];
    const values = (text) => ({ at: new Date(`${text}Z`), local: text });

    enterZone('America/New_York');
    await using writer = await openOddly({ url: scratch.url, classes: [Event], schema });
    await writer.transaction((pm) =>
      pm.makePersistentAll([0, 1, 2, 3].map((n) => Object.assign(new Event(), { n }, values(gap)))),
    );
    await writer.transaction(async (pm) => {
      for (const event of await pm.getObjectsById(Event, [1, 2, 3])) Object.assign(event, values(later));
    });

    const asText = (column) => `substr(replace(CAST(${column} AS char(30)), ' ', 'T'), 1, 19)`;
    const rows = await scratch.sql(
      `SELECT ${asText('at')} a, ${asText('local')} b FROM ${table} WHERE n < 2 ORDER BY n`,
    );
    expect(rows).toEqual([gap, later].map((text) => ({ a: text, b: text })));
    enterZone('Australia/Adelaide');
    await using reader = await scratch.getPersistenceManagerFactory({ url: scratch.url, classes: [Event], schema });
    expect(await reader.scope((pm) => pm.getObjectsById(Event, [0, 1]))).toMatchObject([gap, later].map(values));
  });
});
