// Earlier releases gave an inherited one-to-one reference one unique index for all the classes of its table.
import { describe, expect, it } from 'vitest';
import { databases } from '../../../test/support/databases.js';
import { exportedClasses } from '../src/project/project.js';
import { workspace } from './workspace.js';

const office = (lamp, phone) => ({
  Desk: `lamp: field.ref(() => ${lamp}, { mappedBy: 'desk', nullable: true }), phone: field.ref(() => ${phone}, { mappedBy: 'desk', nullable: true })`,
  Device: 'desk: field.ref(() => Desk, { nullable: true })',
  'Lamp extends Device': '',
  'Phone extends Device': '',
});

describe.each(databases)('the unique index of a relation to a subclass on $name', (database) => {
  it('still opens while it covers the whole table, and is replaced by a migration', async () => {
    const own = await workspace(database);
    // A relation to the declaring class has that very index.
    await own.model(office('Device', 'Device'));
    await own.migrate();
    await own.transaction(
      (pm, { Desk, Lamp }) => void pm.makePersistent(Object.assign(new Lamp(), { desk: new Desk() })),
    );
    await own.model(office('Lamp', 'Phone'));

    const classes = exportedClasses(await own.load());
    for (const schema of ['validate', 'create']) {
      const codes = [];
      const onWarning = ({ code }) => codes.push(code);
      await (await database.getPersistenceManagerFactory({ url: own.url, classes, schema, onWarning })).close();
      expect(new Set(codes)).toEqual(new Set(['OUTDATED_CONSTRAINT']));
    }
    expect(await own.query('select count(lamp), count(phone) from Desk')).toEqual([[1, 0]]);

    await own.migrate();
    await own.tsdo('migrate', 'down');
    await own.tsdo('migrate', 'up');
    await own.transaction(
      async (pm, { Desk, Phone }) => void ((await pm.newQuery(Desk).execute())[0].phone = new Phone()),
    );
    expect(await own.query('select count(lamp), count(phone) from Desk')).toEqual([[1, 1]]);
    const twin = `INSERT INTO device (jdo_id, jdo_class, desk_id) SELECT -1, jdo_class, desk_id FROM device WHERE jdo_class = 'Lamp'`;
    await expect(own.sql(twin)).rejects.toThrow(/unique|duplicate/i);
  });
});
