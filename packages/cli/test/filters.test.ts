import { expect, it } from 'vitest';
import { sqlite } from '../../../test/support/databases.js';
import { workspace } from './workspace.js';

const FIELDS = 'shop: field.int(), text: field.string({ unique: true }), gone: field.date({ nullable: true })';
const OPTIONS = `{ tenant: 'shop', softDelete: 'gone', filters: { own: 'text == :text' } }`;

it('migrates to filters, and sees all rows in queries, migrations and copies', async () => {
  const own = await workspace(sqlite);
  await own.model({ Note: FIELDS });
  await own.migrate();
  await own.store('Note', { shop: 1, text: 'a', gone: null }, { shop: 2, text: 'b', gone: new Date(0) });
  await own.model({ Note: [FIELDS, OPTIONS] });
  await own.migrate();
  await own.write(
    'migrations/99999999999990_same.ts',
    `import { migration } from '@tsdo/cli';
    export default migration({ async up(pm: any) { for (const note of await pm.newQuery('select from Note').execute()) note.text = 'same'; } });`,
  );
  await own.tsdo('migrate', 'up');
  const query = 'select text from Note order by shop';
  expect(await own.json('query', query)).toEqual(['same', 'same']);

  const copy = await workspace(sqlite);
  await own.tsdo('copy', '--to', copy.url);
  expect(await copy.sql('select shop from note order by shop')).toEqual([{ shop: 1 }, { shop: 2 }]);
});
