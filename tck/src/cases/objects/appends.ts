import assert from 'node:assert/strict';
import { field, persistent, type IsolationLevel, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { all, make } from '../../objects.js';

class Log {
  name = '';
  lines: string[] = [];
  tags = new Set<string>();
}
class UnversionedLog {
  name = '';
  lines: string[] = [];
  tags = new Set<string>();
}
const fields = () => ({
  name: field.string({ length: 20 }),
  lines: field.list(field.string()),
  tags: field.set(field.string({ length: 20 })),
});
persistent(Log, fields(), { name: 'AppendedLog', primaryKey: 'name' });
persistent(UnversionedLog, fields(), { name: 'UnversionedLog', primaryKey: 'name', version: false });

const LEVELS: IsolationLevel[] = ['read-committed', 'repeatable-read'];

async function linesOf(pmf: PersistenceManagerFactory, cls: typeof Log): Promise<Record<string, string[]>> {
  return Object.fromEntries((await all(pmf, cls, 'lines')).map(({ name, lines }) => [name, [...lines]]));
}

export const appends = area('appends', (define) => {
  define('many-lists', 'Appends to many lists of different lengths each go at the end of their own', async (kit) => {
    const pmf = await kit.open([Log]);
    const logs = Array.from({ length: 150 }, (_, i) => ({ name: `${i}`, lines: [...'abc'.slice(0, i % 4)] }));
    await pmf.transaction((pm) =>
      pm.makePersistentAll(logs.map(({ name, lines }) => make(Log, { name, lines: [...lines] }))),
    );
    await pmf.transaction((pm) => logs.forEach(({ name }) => pm.getReference(Log, name).lines.push(name)));
    assert.deepEqual(
      await linesOf(pmf, Log),
      Object.fromEntries(logs.map(({ name, lines }) => [name, [...lines, name]])),
    );
  });

  for (const [kind, cls] of Object.entries({ versioned: Log, unversioned: UnversionedLog })) {
    for (const isolation of LEVELS) {
      define.needing('concurrentWrites')(
        `${kind}-${isolation}`,
        `At ${isolation}, what others add to a ${kind} object meanwhile holds too, at worst after a retry`,
        async (kit) => {
          const pmf = await kit.open([cls]);
          await pmf.transaction((pm) => pm.makePersistent(make(cls, { name: 'a', lines: ['first'] })));
          const adders = [(log: Log, by: string) => log.lines.push(by), (log: Log) => log.tags.add('same')];
          for (const add of adders) {
            let runs = 0;
            await pmf.transaction(
              async (pm) => {
                const log = await pm.getObjectById(cls, 'a');
                await using other = pmf.getPersistenceManager();
                if (runs++ === 0) await other.transaction(() => add(other.getReference(cls, 'a'), 'theirs'));
                add(log, 'mine');
              },
              { isolation, retries: 1 },
            );
          }
          assert.deepEqual(await linesOf(pmf, cls), { a: ['first', 'theirs', 'mine'] });
          const racing = (line: string): Promise<unknown> =>
            pmf.transaction(async (pm) => (await pm.getObjectById(cls, 'a')).lines.push(line), {
              isolation,
              retries: 20,
            });
          await Promise.all([...'12345'].map(racing));
          assert.deepEqual((await linesOf(pmf, cls)).a.slice(3).sort(), [...'12345']);
          assert.deepEqual([...(await all(pmf, cls, 'tags'))[0].tags], ['same']);
        },
      );
    }
  }
});
