// sqlite-file.js DRIVER FILE NAME. Adds a sample to the file, checks every sample in it, and prints their names.
import assert from 'node:assert/strict';
import { field, persistent } from '@tsdo/spec';
import { getPersistenceManagerFactory } from '@tsdo/sqlite';

const VALUES = {
  text: "\x01a\0b 😀 '",
  large: 2n ** 63n - 1n,
  ratio: 3,
  price: '-12345678901234567890.12',
  bytes: new Uint8Array([0, 255]),
  empty: new Uint8Array(),
  at: new Date('2026-03-29T01:30:00.123Z'),
  flag: true,
};

class Sample {
  name = '';
}
const fields = {
  name: field.string(),
  text: field.text(),
  large: field.bigint(),
  ratio: field.double(),
  price: field.decimal({ precision: 30, scale: 2 }),
  bytes: field.bytes(),
  empty: field.bytes(),
  at: field.date(),
  flag: field.boolean(),
};
persistent(Sample, fields, { primaryKey: ['name'], indexes: [{ expression: 'name.toLowerCase()' }] });

// The first makes the tables, and each other driver must find them right.
const [driver, file, name] = process.argv.slice(2);
const pmf = await getPersistenceManagerFactory({
  url: `sqlite:${file}`,
  driver,
  classes: [Sample],
  schema: name === '0' ? 'create' : 'validate',
});
const add = () => pmf.transaction((pm) => pm.makePersistent(Object.assign(new Sample(), VALUES, { name })));
await add();
await assert.rejects(add(), { code: 'UNIQUE_VIOLATION' });

await pmf.scope(async (pm) => {
  const filter = 'text.length() == 8 && text.endsWith(:end) && price < 0 && Math.sqrt(ratio) > 1.7';
  const samples = await pm.newQuery(Sample, filter).setOrdering('name ascending').execute("\0b 😀 '");
  for (const sample of samples) for (const [key, value] of Object.entries(VALUES)) assert.deepEqual(sample[key], value);
  assert.deepEqual(await pm.newQuery('sql', 'SELECT 9007199254740993 AS a, 2 AS b').execute(), [
    [9007199254740993n, 2],
  ]);
  console.log(samples.map((sample) => sample.name).join());
});
await pmf.close();
