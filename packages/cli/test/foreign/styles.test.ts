import { toPlain } from '@tsdo/spec';
import { expect, it } from 'vitest';
import { databases } from '../../../../test/support/databases.js';
import { workspace } from '../workspace.js';
import { make, model, pulled } from './pulled.js';
import { STYLES } from './styles.js';

const available = STYLES.filter(({ on }) => databases.some(({ name }) => name === on));

it.each(available)('pulls, uses and copies a schema in the style of $style on $on', async ({ on, sql, makes }) => {
  const source = await pulled(
    databases.find(({ name }) => name === on),
    sql,
  );
  expect(source.source).not.toMatch(/class \w*(Migrations|Metadata)/);
  const withoutViews = source.source.replace(/^persistent\([^;]*view: true.*/gm, '');
  const names = [...withoutViews.matchAll(/^persistent\((\w+)/gm)].map(([, name]) => name);
  expect(names).toContain(makes[0]);
  const add = ({ transaction }) =>
    transaction((pm, classes) => pm.makePersistent(make(classes[makes[0]], makes[1])), { model });
  const everything = ({ transaction }) =>
    transaction(
      async (pm) => {
        const found = [];
        for (const name of names)
          found.push(new Set((await pm.newQuery(`select from ${name}`).execute()).map((each) => toPlain(each))));
        return found;
      },
      { model },
    );
  for (const database of databases) {
    const target = await workspace(database);
    await source.tsdo('copy', '--model', model, '--to', target.url);
    await target.write(model, withoutViews);
    expect(await everything(target)).toEqual(await everything(source));
    if (database.name === on) expect(await add(target)).toMatchObject(makes[1]);
  }
  expect(await add(source)).toMatchObject(makes[1]);
});
