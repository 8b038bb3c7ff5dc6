import { describe, expect, it } from 'vitest';
import { databases, sqlite } from '../../../test/support/databases.js';
import { seeds } from '../../../test/support/random.js';
import { standIn, standIns } from '../../oracle/test/stand-in/database.js';
import { RandomModel } from './random-models.js';
import { workspace } from './workspace.js';

const ROUNDS = 4;

function chooser(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * count);
  };
}

async function loadAll(pm, classes, model) {
  const roots = model.classes.filter(({ parent }) => !parent);
  const objects = await Promise.all(roots.map(({ name }) => pm.newQuery(classes[name]).execute()));
  return objects.flat().sort((a, b) => a.n - b.n);
}

function store({ transaction }, model) {
  const added = model.addObjects();
  return transaction(async (pm, classes) => {
    const fresh = added.map(({ n, cls }) => Object.assign(new classes[cls.name](), { n }));
    const all = [...(await loadAll(pm, classes, model)), ...fresh];
    for (const { n, values } of added) {
      for (const [{ name, target, collection }, value] of values) {
        const own = (each) => (target && each !== null ? all[each] : each);
        all[n][name] = collection === 'set' ? new Set(value.map(own)) : collection ? value.map(own) : own(value);
      }
    }
    pm.makePersistentAll(fresh);
  });
}

async function expectKept({ transaction }, model) {
  const found = await transaction(async (pm, classes) => {
    const objects = await loadAll(pm, classes, model);
    await pm.retrieveAll(objects);
    const noted = ({ target }, value) => (target && value !== null ? value.n : value);
    return objects.map((object) => [
      object.constructor.name,
      ...model
        .fieldsOf(model.objects[object.n].cls)
        .map((field) =>
          field.collection
            ? [...object[field.name]].map((each) => noted(field, each))
            : noted(field, object[field.name]),
        ),
    ]);
  });
  expect(found).toEqual(
    model.objects.map(({ cls, values }) => [cls.name, ...model.fieldsOf(cls).map((field) => values.get(field))]),
  );
}

describe.each([...databases, ...standIns])('random changes to a model on $name', (database) => {
  it.each(seeds(database === sqlite ? 6 : 2))('keep the data and leave no difference, with seed %i', async (seed) => {
    const own = await workspace(database);
    // Oracle's README states that it converts no bytes.
    const model = new RandomModel(
      chooser(seed),
      ...(database === standIn ? [['bytes()'], ['search', 'expression', 'partial', 'storage']] : []),
    );
    await own.model(model.declarations);
    await own.migrate();
    for (let round = 0; round < ROUNDS; round++) {
      await store(own, model);
      await store(own, model);
      const drops = model.change();
      await own.model(model.declarations);
      if (drops) expect(await own.fails(1, 'migrate', 'new')).toContain('would lose data');
      const { name } = await own.json('migrate', 'new', ...(drops ? ['--allow-data-loss'] : []));
      await own.tsdo('migrate', 'up');
      if (name && round % 2 === 1) {
        await own.tsdo('migrate', 'down');
        await own.tsdo('migrate', 'up');
      }
      expect(await own.json('schema', 'diff')).toEqual([]);
      await expectKept(own, model);
    }
  });
});
