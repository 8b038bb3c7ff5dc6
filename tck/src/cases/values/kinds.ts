import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { field, getObjectId, ValidationError, type Field } from '@tsdo/spec';
import { area, type Define } from '../../case.js';
import { collect, rejects } from '../../expect.js';
import { all, reread, store } from '../../objects.js';
import { declareClass, SAMPLES, type DeclaredClass, type Sample } from './samples.js';

interface Holder {
  n: number;
  value: unknown;
}

const holderOf = (value: unknown): DeclaredClass<Holder> =>
  declareClass<Holder>('Holder', { n: field.int(), value }, { primaryKey: 'n' });
const valuesOf = (holders: Holder[]): unknown[] => holders.sort((a, b) => a.n - b.n).map(({ value }) => value);

function defineSingle(define: Define, { name, declare, values, refused }: Sample): void {
  define(`${name}.exact`, `The extremes of the kind ${name} are inserted, updated and read exactly`, async (kit) => {
    const Holder = holderOf(declare());
    const pmf = await kit.open([Holder]);
    const changed = await store(pmf, new Holder({ n: -1, value: values.at(-1) }));
    for (const [n, value] of values.entries()) {
      assert.deepEqual((await reread(pmf, await store(pmf, new Holder({ n, value })))).value, value);
      await pmf.transaction(async (pm) => ((await pm.getObjectById(changed)).value = value));
      assert.deepEqual((await reread(pmf, changed)).value, value);
    }
  });

  define(`${name}.refused`, `What the kind ${name} cannot hold exactly is refused, naming the field`, async (kit) => {
    const Holder = holderOf(declare());
    const pmf = await kit.open([Holder]);
    const id = await store(pmf, new Holder({ n: 0, value: values[0] }));
    for (const value of [...refused, null]) {
      await rejects(store(pmf, new Holder({ n: 1, value })), ValidationError, 'INVALID_VALUE', 'Holder.value');
      const change = pmf.transaction(async (pm) => ((await pm.getObjectById(id)).value = value));
      await rejects(change, ValidationError, 'INVALID_VALUE', 'Holder.value');
    }
    assert.deepEqual(valuesOf(await all(pmf, Holder)), [values[0]]);
  });
}

function defineBatch(define: Define, { name, declare, values }: Sample): void {
  define(`${name}.batch`, `A batch of ${name} values that starts with null is inserted and updated`, async (kit) => {
    const Holder = holderOf(declare({ nullable: true }));
    const pmf = await kit.open([Holder]);
    const first = [null, ...values, values[0]];
    await pmf.transaction((pm) => pm.makePersistentAll(first.map((value, n) => new Holder({ n, value }))));
    assert.deepEqual(valuesOf(await all(pmf, Holder)), first);
    const second = [values[1], null, ...values];
    await pmf.transaction(async (pm) => {
      for (const holder of await pm.newQuery(Holder).execute()) holder.value = second[holder.n];
    });
    assert.deepEqual(valuesOf(await all(pmf, Holder)), second);
  });
}

function defineElements(define: Define, { name, declare, values, keys = values }: Sample): void {
  define(`${name}.elements`, `The kind ${name} is exact in lists, sets and both sides of maps`, async (kit) => {
    const kind = (options?: object): Field<unknown> => declare(options) as Field<unknown>;
    const Bag = declareClass<{ list: unknown[]; set: Set<unknown>; map: Map<unknown, unknown> }>('Bag', {
      list: field.list(kind({ nullable: true })),
      set: field.set(kind()),
      map: field.map(kind(), kind()),
    });
    const pmf = await kit.open([Bag]);
    const distinct = keys.length > 0 ? keys : values;
    const content = (some: readonly unknown[]): { set: Set<unknown>; map: Map<unknown, unknown> } => ({
      set: new Set(some),
      map: new Map(some.map((key) => [key, values[(distinct.indexOf(key) + 1) % values.length]])),
    });
    const list = [null, ...values, values[0]];
    const id = await store(pmf, new Bag({ list: [...list], ...content(distinct) }));
    const read = async (): Promise<unknown> => {
      const bag = await reread(pmf, id);
      return { list: [...bag.list], set: new Set(bag.set), map: new Map(bag.map) };
    };
    assert.deepEqual(await read(), { list, ...content(distinct) });

    // Each removal must find its own row, and leave that of the nearest value.
    const kept = distinct.filter((_, i) => i % 2 === 1);
    const isKept = (value: unknown): boolean => kept.some((each) => isDeepStrictEqual(each, value));
    await pmf.transaction(async (pm) => {
      const { set, map } = await pm.retrieve(await pm.getObjectById(id));
      for (const element of [...set]) if (!isKept(element)) set.delete(element);
      for (const key of [...map.keys()]) if (!isKept(key)) map.delete(key);
    });
    assert.deepEqual(await read(), { list, ...content(kept) });
  });
}

function defineKey(define: Define, { name, declare, values, keys = values }: Sample): void {
  if (keys.length === 0) return;
  const features = name === 'text' || name === 'bytes' ? (['largeKeys'] as const) : [];
  define.needing(...features)(
    `${name}.key`,
    `A key of the kind ${name} works as a value, an id string and a reference`,
    async (kit) => {
      const Keyed = declareClass<Holder>('Keyed', { value: declare(), n: field.int() }, { primaryKey: 'value' });
      const Link = declareClass<{ n: number; to: Holder }>('Link', { n: field.int(), to: field.ref(() => Keyed) });
      const pmf = await kit.open([Link]);
      const links = keys.map((value, n) => new Link({ n, to: new Keyed({ value, n }) }));
      await pmf.transaction((pm) => pm.makePersistentAll(links));
      const positions = [...keys.keys()];

      for (const [n, { to }] of links.entries()) {
        const text = String(getObjectId(to));
        assert.equal(encodeURIComponent(text), text);
        const found = await pmf.scope((pm) => pm.getObjectById(pm.newObjectIdInstance(Keyed, text)));
        assert.deepEqual([found.n, found.value], [n, keys[n]]);
      }
      const together = await pmf.scope((pm) => pm.getObjectsById(Keyed, keys as object[]));
      assert.deepEqual(
        together.map(({ n }) => n),
        positions,
      );
      for (const { n, to } of await all(pmf, Link)) assert.deepEqual(to.value, keys[n]);
      for (const { n, to } of await all(pmf, Link, 'to')) assert.equal(to.n, n);

      await pmf.transaction(async (pm) => {
        for (const link of await pm.newQuery(Link).fetch('to').execute()) {
          link.to.n += 100;
          pm.deletePersistentAll(link.n % 2 === 0 ? [link, link.to] : []);
        }
      });
      const left = await pmf.scope((pm) => collect(pm.getExtent(Keyed)));
      assert.deepEqual(
        left.sort((a, b) => a.n - b.n).map(({ n, value }) => [n, value]),
        positions.filter((n) => n % 2 === 1).map((n) => [n + 100, keys[n]]),
      );
    },
  );
}

function defineDefault(define: Define, { name, declare, values, keys = values }: Sample): void {
  define(`${name}.default`, `A default of the kind ${name} fills new objects and earlier rows`, async (kit) => {
    const defaults = (keys.length > 0 ? keys : values).slice(0, 8);
    const Before = declareClass<{ n: number }>('Row', { n: field.int() }, { primaryKey: 'n' });
    await store(await kit.open([Before]), new Before({ n: 0 }));
    const added = Object.fromEntries(defaults.map((value, i) => [`v${i}`, declare({ default: value })]));
    const After = declareClass<Record<string, unknown>>('Row', { n: field.int(), ...added }, { primaryKey: 'n' });
    const pmf = await kit.open([After]);
    await store(pmf, new After({ n: 1 }));
    const rows = await all(pmf, After);
    assert.deepEqual(
      rows.map((row) => defaults.map((_, i) => row[`v${i}`])),
      [defaults, defaults],
    );
  });
}

export const kinds = area('kinds', (define) => {
  for (const sample of SAMPLES)
    for (const defineFor of [defineSingle, defineBatch, defineElements, defineKey, defineDefault])
      defineFor(define, sample);
});
