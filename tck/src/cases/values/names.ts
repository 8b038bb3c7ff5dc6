import assert from 'node:assert/strict';
import { field, UserError, type ClassOptions } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { all } from '../../objects.js';
import { declareClass } from './samples.js';

type Row = Record<string, unknown>;

/** Inserts, updates, reads and deletes objects whose fields, by name, hold integers. */
async function assertUsable(kit: Kit, fields: Row, options: ClassOptions = {}, name = 'Odd'): Promise<void> {
  const Odd = declareClass<Row>(name, fields, options);
  const pmf = await kit.open([Odd]);
  const names = Object.keys(fields);
  const values = (base: number): Row => Object.fromEntries(names.map((each, i) => [each, base + i]));
  await pmf.transaction((pm) => pm.makePersistentAll([100, 200, 300, 400].map((base) => new Odd(values(base)))));
  await pmf.transaction(async (pm) => {
    for (const row of await pm.newQuery(Odd).execute()) {
      if (row[names[0]] === 400) pm.deletePersistent(row);
      else Object.assign(row, values((row[names[0]] as number) + 1000));
    }
  });
  const read = await all(await kit.open([Odd], { schema: 'validate' }), Odd);
  assert.deepEqual(new Set(read.map((row) => ({ ...row }))), new Set([1100, 1200, 1300].map(values)));
}

const integers = (names: readonly string[]): Row =>
  Object.fromEntries(names.map((name) => [name, field.int({ index: true })]));
const inColumns = (columns: readonly string[]): Row =>
  Object.fromEntries(columns.map((column, i) => [`f${i}`, field.int({ column })]));
const LONG = 'aVeryLongNameThatGoesOnAndOn'.repeat(6);

export const names = area('names', (define) => {
  define('reserved', 'Reserved words are names of tables and columns', (kit) =>
    assertUsable(
      kit,
      integers(['select', 'from', 'order', 'group', 'user', 'key', 'index', 'null', 'default', 'desc']),
      {},
      'Table',
    ),
  );

  define('system-columns', 'Fields are named like the columns that a database keeps for itself', (kit) =>
    assertUsable(kit, integers(['xmin', 'xmax', 'ctid', 'oid', 'rowid', 'rownum'])),
  );

  define('like-aliases', 'Columns are named like the aliases in generated statements', (kit) =>
    assertUsable(kit, integers(['t', 't0', 'd', 'n', 'c0', 'c1'])),
  );

  define('like-object-members', 'Fields are named like the members of every object', (kit) =>
    assertUsable(kit, integers(['valueOf', 'hasOwnProperty', 'length', 'id', 'name'])),
  );

  define('mixed-case', 'A table and its columns have mixed case, spaces and letters of any script', (kit) =>
    assertUsable(kit, inColumns(['CamelCase', 'UPPER', 'two words', 'größe', '名前']), { table: 'Order Details' }),
  );

  define.needing('quotesInNames')('punctuation', 'Names hold quotes, dots and what looks like a placeholder', (kit) =>
    assertUsable(kit, inColumns([`it's`, 'a"b', 'a`b', 'what?', '$1', ':x', 'a.b', 'a\\b', '--', '{x}']), {
      table: `a"b'c\`?`,
    }),
  );

  define('long-columns', 'Long names that differ only at the end are shortened to different ones', (kit) =>
    assertUsable(kit, integers([`${LONG}A`, `${LONG}B`, `${'é'.repeat(70)}a`, `${'é'.repeat(70)}b`]), {}, LONG),
  );

  define(
    'long-tables',
    'Classes and collections with long names keep tables and constraints of their own',
    async (kit) => {
      const [First, Second] = ['A', 'B'].map((end) => {
        const Long: new (values: Row) => Row = declareClass<Row>(LONG + end, {
          [`${LONG}List`]: field.list(field.string()),
          [`${LONG}Set`]: field.set(field.string()),
          [`${LONG}Left`]: field.ref(() => Long, { nullable: true, unique: true }),
          [`${LONG}Right`]: field.ref(() => Long, { nullable: true, unique: true }),
        });
        return Long;
      });
      const pmf = await kit.open([First, Second]);
      const filled = (mark: string): Row => ({ [`${LONG}List`]: [mark], [`${LONG}Set`]: new Set([`${mark}!`]) });
      await pmf.transaction((pm) => pm.makePersistentAll([new First(filled('a')), new Second(filled('b'))]));
      const contents = async (cls: typeof First) =>
        (await all<Row>(pmf, cls, `${LONG}List`, `${LONG}Set`)).flatMap((row) => [
          ...(row[`${LONG}List`] as []),
          ...(row[`${LONG}Set`] as []),
        ]);
      assert.deepEqual(
        [await contents(First), await contents(Second)],
        [
          ['a', 'a!'],
          ['b', 'b!'],
        ],
      );
    },
  );

  define('collection-columns', 'A collection is stored in the table and columns that it names', async (kit) => {
    const stated = { table: 'Scores', ownerColumn: 'Player', keyColumn: 'Game', column: 'Points' };
    const Player = declareClass<Row>(
      'Player',
      { n: field.int(), scores: field.map(field.string(), field.int(), stated) },
      { primaryKey: 'n' },
    );
    const Score = declareClass<Row>('Score', inColumns(['Player', 'Points']), {
      table: 'Scores',
      primaryKey: 'f0',
      version: false,
    });
    await (
      await kit.open([Player])
    ).transaction((pm) => pm.makePersistent(new Player({ n: 7, scores: new Map([['go', 30]]) })));
    const scores = await all(await kit.open([Score], { schema: 'none' }), Score);
    assert.deepEqual(
      scores.map((score) => ({ ...score })),
      [{ f0: 7, f1: 30 }],
    );
  });

  define('same-column', 'Two fields that would share a column are refused by name', async (kit) => {
    await rejects(
      kit.open([declareClass('Odd', integers(['userId', 'userID']))]),
      UserError,
      'INVALID_MODEL',
      'Odd.userId',
      'Odd.userID',
    );
    await rejects(
      kit.open([declareClass('Odd', integers(['jdoVersion']))]),
      UserError,
      'INVALID_MODEL',
      'Odd.jdoVersion',
    );
  });

  define('same-table', 'A class and a collection that would share a table are refused by name', async (kit) => {
    const classes = [declareClass('Post', { tags: field.set(field.string()) }), declareClass('PostTags', {})];
    await rejects(kit.open(classes), UserError, 'INVALID_MODEL', 'Post.tags', 'PostTags');
  });
});
