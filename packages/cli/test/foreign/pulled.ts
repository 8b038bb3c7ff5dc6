import { join } from 'node:path';
import { expect } from 'vitest';
import { mysqlServer } from '../../../../test/support/databases.js';
import { typeErrors } from '../compiler.js';
import { workspace } from '../workspace.js';

export const model = 'model.ts';
export const make = (cls, values) => Object.assign(new cls(), values);

/** Pulls a schema. Whatever it holds, the result must compile, validate, and ask for no change. */
export async function pulled(database, schema, ...flags) {
  const own = await workspace(database);
  await own.sql(database === mysqlServer ? schema.replaceAll('"', '`') : schema);
  const { code, stderr: warnings } = await own.attempt(['pull', '--out', model, ...flags]);
  expect(code, warnings).toBe(0);
  const source = await own.read(model);
  expect(typeErrors(join(own.cwd, model)), source).toEqual([]);
  await own.tsdo('schema', 'validate', '--model', model);
  expect(await own.json('schema', 'diff', '--model', model), source).toEqual([]);
  return {
    ...own,
    source,
    warnings,
    query: (jdoql) => own.query(jdoql, { model }),
    transaction: (work) => own.transaction(work, { model }),
    /** Stores a new object with these values, and reads it again. */
    async roundTrip(name, values) {
      await own.transaction((pm, classes) => pm.makePersistent(make(classes[name], values)), { model });
      return { ...(await own.query(`select from ${name}`, { model })).at(-1) };
    },
  };
}
