import { field, persistent } from '@tsdo/spec';
import { describe, expect, it } from 'vitest';
import { databases } from '../support/databases.js';
import { scratchDatabase } from '../support/scratch.js';

class Person {}
persistent(
  Person,
  { id: field.int(), email: field.string({ length: 40, column: 'mail' }), nick: field.string({ length: 40 }) },
  { primaryKey: 'id', version: false },
);

describe.each(databases)('a unique index that TSDO did not make, on $name,', (database) => {
  const scratch = scratchDatabase(database);

  it('is named with its fields, and with the columns that no field maps', async () => {
    await scratch.sql(`
      CREATE TABLE person (id int PRIMARY KEY, mail varchar(40) NOT NULL, nick varchar(40) NOT NULL, site int DEFAULT 1);
      CREATE UNIQUE INDEX one_mail ON person (mail);
      CREATE UNIQUE INDEX one_nick ON person (site, nick);
      INSERT INTO person (id, mail, nick) VALUES (1, 'a', 'a')`);
    await using pmf = await scratch.getPersistenceManagerFactory({ url: scratch.url, classes: [Person] });
    const add = (email, nick) => pmf.transaction((pm) => pm.create(Person, { id: 2, email, nick }));
    await expect(add('a', 'b')).rejects.toMatchObject({
      className: 'Person',
      fields: ['email'],
      constraint: 'one_mail',
    });
    await expect(add('b', 'a')).rejects.toMatchObject({
      fields: ['nick'],
      constraint: 'one_nick',
      message: expect.stringMatching(/column site with Person\.nick must be unique/),
    });
  });
});
