// Cascades and triggers change rows, and row counts, behind the manager's back. That is no conflict.
import { DataStoreError, field, OptimisticConflictError, persistent } from '@tsdo/spec';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, mysqlServer, postgres, sqlite } from '../support/databases.js';

const VERSIONS = [
  ['no version', false],
  ['a version', { column: 'revision' }],
  ['a state image', { strategy: 'state-image' }],
];

describe.each(databases)('side effects on $name', (database) => {
  /** Three tables, each of which refers to the one before. Their rows are 1 to 4. */
  async function chain(action, version, more = '') {
    const scratch = await database.create();
    const tables = ['top', 'middle', 'bottom'];
    const rows = [1, 2, 3, 4].map((id) => `(${id}, ${id}, 0, 1)`).join();
    for (const [i, name] of tables.entries()) {
      const key = i > 0 && action ? `, FOREIGN KEY (up) REFERENCES ${tables[i - 1]} (id) ${action}` : '';
      await scratch.sql(`CREATE TABLE ${name} (id int PRIMARY KEY, up int, score int NOT NULL, revision int NOT NULL${key});
        INSERT INTO ${name} VALUES ${rows}`);
    }
    if (more) await scratch.sql(more);
    // The middle has no class, and the names put the top first in a flush.
    const [Top, Bottom] = [class {}, class {}];
    for (const [cls, name, table] of [
      [Top, 'A', 'top'],
      [Bottom, 'B', 'bottom'],
    ])
      persistent(cls, { id: field.int(), score: field.int() }, { name, table, primaryKey: 'id', version });
    const pmf = await database.getPersistenceManagerFactory({
      url: scratch.url,
      classes: [Top, Bottom],
      onWarning() {},
    });
    onTestFinished(async () => {
      await pmf.close();
      await scratch.remove();
    });
    const column = async (table, name = 'id') =>
      (await scratch.sql(`SELECT ${name} FROM ${table} ORDER BY id`)).map((row) => row[name]);
    return { pmf, Top, Bottom, sql: scratch.sql, column };
  }

  function trigger(when, table, statement, skips = false) {
    if (database === postgres) {
      return `CREATE FUNCTION act() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN NULL; END $$;
        CREATE TRIGGER act ${when} ON ${table} FOR EACH ROW EXECUTE FUNCTION act()`;
    }
    return `CREATE TRIGGER act ${when} ON ${table} FOR EACH ROW BEGIN ${statement}; ${skips ? 'SELECT RAISE(IGNORE);' : ''} END`;
  }

  describe.each(VERSIONS)('with %s', (_, version) => {
    it.each([
      ['a cascade', 'ON DELETE CASCADE', ''],
      ['a trigger', '', trigger('AFTER DELETE', 'top', 'DELETE FROM bottom WHERE up = OLD.id')],
    ])('deletes objects whose rows %s has deleted, in one flush or in two', async (_, action, more) => {
      const { pmf, Top, Bottom, column } = await chain(action, version, more);
      for (const [keys, flushes] of [
        [[1, 2, 3], false],
        [[4], true],
      ]) {
        await pmf.transaction(async (pm) => {
          const [tops, bottoms] = [await pm.getObjectsById(Top, keys), await pm.getObjectsById(Bottom, keys)];
          pm.deletePersistentAll(tops);
          if (flushes) await pm.flush();
          pm.deletePersistentAll(bottoms);
        });
      }
      expect([await column('top'), await column('bottom')]).toEqual([[], []]);
    });

    it('still finds what another transaction did to a row that a cascade reaches', async () => {
      const { pmf, Top, Bottom, sql, column } = await chain('ON DELETE CASCADE', version);
      const changes = ['DELETE FROM bottom', ...(version ? ['UPDATE bottom SET score = 9, revision = 2'] : [])];
      for (const [i, change] of changes.entries()) {
        const deleting = pmf.transaction(async (pm) => {
          const objects = [await pm.getObjectById(Top, i + 1), await pm.getObjectById(Bottom, i + 1)];
          await sql(`${change} WHERE id = ${i + 1}`);
          pm.deletePersistentAll(objects);
        });
        await expect(deleting).rejects.toThrow(OptimisticConflictError);
      }
      expect(await column('top')).toHaveLength(4);
    });

    it('changes two objects, where a trigger on the first raises the version of the second', async () => {
      const raising = trigger('AFTER UPDATE', 'top', 'UPDATE bottom SET revision = revision + 1 WHERE up = NEW.id');
      const { pmf, Top, Bottom, column } = await chain('', version, raising);
      await pmf.transaction(async (pm) => {
        for (const object of [await pm.getObjectById(Top, 1), await pm.getObjectById(Bottom, 1)]) object.score = 5;
      });
      expect(await column('bottom', 'score')).toEqual([5, 0, 0, 0]);
    });

    // A trigger of MySQL cannot skip its statement.
    it.runIf(database !== mysqlServer)('takes a delete that a trigger turns into an update', async () => {
      const marking = trigger(
        'BEFORE DELETE',
        'top',
        'UPDATE top SET score = -1, revision = 7 WHERE id = OLD.id',
        true,
      );
      const { pmf, Top, column } = await chain('', version, marking);
      for (const keys of [[1], [2, 3]])
        await pmf.transaction(async (pm) => pm.deletePersistentAll(await pm.getObjectsById(Top, keys)));
      expect(await column('top', 'score')).toEqual([-1, -1, -1, 0]);
    });

    it.runIf(database !== mysqlServer)('says so when a trigger drops an update', async () => {
      const ignoring = trigger('BEFORE UPDATE', 'top', database === sqlite ? 'SELECT 1' : 'PERFORM 1', true);
      const { pmf, Top } = await chain('', version, ignoring);
      const changing = pmf.transaction(async (pm) => void ((await pm.getObjectById(Top, 1)).score = 5));
      const error = await changing.catch((thrown) => thrown);
      expect([error.constructor, error.message]).toEqual([DataStoreError, expect.stringMatching(/A\.score.*trigger/)]);
    });

    it.runIf(database !== mysqlServer)('writes through a view whose trigger counts no row', async () => {
      const redirecting = trigger(
        'INSTEAD OF UPDATE',
        'top',
        'UPDATE under SET score = NEW.score, revision = NEW.revision WHERE id = OLD.id',
      );
      const view = `ALTER TABLE top RENAME TO under; CREATE VIEW top AS SELECT * FROM under; ${redirecting}`;
      const { pmf, Top, column } = await chain('', version, view);
      await pmf.transaction(async (pm) => void ((await pm.getObjectById(Top, 1)).score = 5));
      expect(await column('under', 'score')).toEqual([5, 0, 0, 0]);
    });
  });
});
