// Mixes writes that load nothing with changes to objects, savepoints and rollbacks, and compares with a model in memory.
import { getObjectState, isDeleted, isLoaded } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { fallbacksFor } from '../../tck/src/fallbacks.js';
import { databases } from '../support/databases.js';
import { randomFrom, seeds } from '../support/random.js';
import { scratchDatabase } from '../support/scratch.js';
import { blank, classOf, Crate, Item, plain, Shelf, SHELVES } from './model.js';

const CODES = [...'abcdABCD'];
const undo = new Error('undo');
const byCode = (a, b) => (a.code < b.code ? -1 : 1);

/** A query as JDOQL, with the rows of the model that it matches. */
function selection({ random, rows }) {
  const n = random.below(6);
  const all = [...rows.values()];
  const [filter, test] = random.pick([
    ['true', () => true],
    [`n < ${n}`, (row) => row.n < n],
    [`n % 2 == ${n % 2}`, (row) => row.n % 2 === n % 2],
    ['shelf.name == "left"', (row) => row.shelf === 'left'],
    ['tags.contains("x")', (row) => row.tags.includes('x')],
    ['n == (select max(i.n) from Item i)', (row) => all.every((other) => other.n <= row.n)],
  ]);
  const name = random.pick(['Item', 'Crate']);
  const matches = all.filter((row) => test(row) && (name === 'Item' || classOf(row.code) === Crate));
  if (random.chance(0.7)) return { name, clauses: `where ${filter}`, matches };
  const sorted = matches.sort((a, b) => b.n - a.n || byCode(a, b));
  return { name, clauses: `where ${filter} order by n descending, code range 1, 3`, matches: sorted.slice(1, 3) };
}

async function withObject(state, change) {
  const { random, rows, pm, held } = state;
  const row = random.pick([...rows.values()]);
  if (!row) return;
  const known = [...held].find((each) => isLive(each) && isLoaded(each, 'tags') && each.code === row.code);
  const object = known ?? (await pm.newQuery(Item, 'code == :code').fetch('tags').executeUnique(row.code));
  held.add(object);
  change(object, row);
}

const isLive = (object) => getObjectState(object) !== 'transient' && !isDeleted(object) && isLoaded(object, 'code');

const STEPS = {
  create({ random, rows, pm, held }) {
    const code = random.pick(CODES);
    if (rows.has(code)) return;
    held.add(pm.create(classOf(code), { code }));
    rows.set(code, blank(code));
  },
  assign: (state) => withObject(state, (object, row) => (object.n = row.n = state.random.below(9))),
  tag: (state) => withObject(state, (object, row) => (object.tags.add('x'), (row.tags = ['x']))),
  move: (state) =>
    withObject(
      state,
      (object, row) => (object.shelf = state.pm.getReference(Shelf, (row.shelf = state.random.pick(SHELVES)))),
    ),
  increment: (state) => withObject(state, (object, row) => (state.pm.increment(object, 'n', 2), (row.n += 2))),
  remove: (state) =>
    withObject(state, (object, row) => (state.pm.deletePersistent(object), state.rows.delete(row.code))),
  loadShelf: ({ random, pm }) => pm.getObjectById(Shelf, random.pick(SHELVES), { fetch: ['items'] }),
  flush: ({ pm }) => pm.flush(),
  async update(state) {
    const { name, clauses, matches } = selection(state);
    const [set, change] = state.random.pick([
      ['n = n + 1', ({ n }) => ({ n: n + 1 })],
      ['shelf = null, n = tags.size()', ({ tags }) => ({ shelf: null, n: tags.length })],
      ['shelf = :shelf', () => ({ shelf: 'right' })],
      ...(name === 'Crate' ? [['n = extra, extra = n', ({ n, extra }) => ({ n: extra, extra: n })]] : []),
    ]);
    const parameters = set.includes(':') ? [state.pm.getReference(Shelf, 'right')] : [];
    const query = state.pm.newQuery(`update ${name} set ${set} ${clauses}`);
    expect(await query.executeUpdate(...parameters), String(query)).toBe(matches.length);
    for (const row of matches) Object.assign(row, change(row));
  },
  async delete(state) {
    if (state.random.chance(0.5)) return;
    const { name, clauses, matches } = selection(state);
    expect(await state.pm.newQuery(`delete from ${name} ${clauses}`).executeUpdate(), clauses).toBe(matches.length);
    for (const { code } of matches) state.rows.delete(code);
  },
  async upsert({ random, rows, pm }) {
    const cls = random.pick([Item, Crate]);
    const given = CODES.filter((code) => classOf(code) === cls && random.chance(0.5)).map((code) => ({
      code,
      ...(random.chance(0.5) ? { n: random.below(3) } : { shelf: random.pick(SHELVES) }),
    }));
    const withObjects = given.map((row) => ({ ...row, shelf: row.shelf && pm.getReference(Shelf, row.shelf) }));
    await pm.upsert(cls, withObjects, { on: ['code'] });
    for (const row of given) rows.set(row.code, { ...(rows.get(row.code) ?? blank(row.code)), ...row });
  },
  async findOrCreate({ random, rows, pm, held }) {
    const code = random.pick(CODES);
    held.add(await pm.findOrCreate(classOf(code), { code }, { n: 4 }));
    if (!rows.has(code)) rows.set(code, { ...blank(code), n: 4 });
  },
  async sql({ rows, pm }) {
    await pm.newQuery('sql', 'update {Item} set {Item.n} = {Item.n} + 1 where {Item.n} < 3').executeUpdate();
    for (const row of rows.values()) if (row.n < 3) row.n++;
  },
  savepoint: (state) => state.depth < 3 && transaction(state, 3),
};

/** Whatever is loaded must agree with the model. */
function checkHeld({ rows, pm, held, log }) {
  const trail = log.slice(-12).join(' ');
  for (const object of [...held].filter(isLive)) {
    const row = rows.get(object.code);
    const tags = isLoaded(object, 'tags') ? object.tags : (row?.tags ?? []);
    expect(plain({ code: object.code, n: object.n, shelf: object.shelf, extra: object.extra, tags }), trail).toEqual(
      row,
    );
  }
  for (const shelf of SHELVES.map((name) => pm.getReference(Shelf, name)).filter((each) => isLoaded(each, 'items'))) {
    const codes = [...rows.values()].filter((row) => row.shelf === shelf.name).map(({ code }) => code);
    expect([...shelf.items].length, trail).toBe(codes.length);
    for (const item of shelf.items) if (isLoaded(item, 'code')) expect(codes, trail).toContain(item.code);
  }
}

async function transaction(state, length) {
  const before = structuredClone(state.rows);
  const fails = state.random.chance(0.3);
  state.depth++;
  try {
    await state.pm.transaction(async () => {
      for (const name of state.random.several(1, length, () => state.random.pick(Object.keys(STEPS)))) {
        state.log.push(name);
        await STEPS[name](state);
        checkHeld(state);
      }
      if (fails) throw undo;
    });
  } catch (error) {
    if (error !== undo) throw error;
    state.rows = before;
  }
  state.log.push(`${fails ? 'undo' : 'keep'}(${--state.depth})`);
  checkHeld(state);
}

describe.each(databases)('$name', (database) => {
  const scratch = scratchDatabase(database);

  describe.each(['as detected', 'with every fallback'])('%s', (mode) => {
    it.each(seeds(2))('agrees with the model, from seed %i', async (seed) => {
      const options = { url: scratch.url, classes: [Crate], schema: 'create', tablePrefix: `${mode[0]}${seed}_` };
      await using usual = await database.getPersistenceManagerFactory(options);
      // Replayed savepoints are a test of their own.
      const capabilities = mode === 'as detected' ? {} : { ...fallbacksFor(usual.capabilities), savepoints: true };
      await using pmf = await database.getPersistenceManagerFactory({ ...options, capabilities, cache: true });
      await pmf.transaction((pm) => SHELVES.map((name) => pm.create(Shelf, { name })));
      await using pm = pmf.getPersistenceManager();
      const state = { random: randomFrom(seed), pm, rows: new Map(), held: new Set(), log: [], depth: 0 };
      for (let round = 0; round < 25; round++) {
        await transaction(state, 10);
        const stored = await pmf.scope((other) => other.newQuery(Item).fetch('tags').execute());
        expect(stored.map(plain).sort(byCode), state.log.slice(-12).join(' ')).toEqual(
          [...state.rows.values()].sort(byCode),
        );
      }
    });
  });
});
