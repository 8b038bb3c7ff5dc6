import assert from 'node:assert/strict';
import { field, getObjectId, persistent, type ObjectId, type PersistenceManagerFactory } from '@tsdo/spec';
import { area } from '../../case.js';
import { all, make, reread, store } from '../../objects.js';

interface Desk {
  name: string;
  lamp: Device | null;
  phone: Device | null;
  screens: Set<Device>;
  spareLamps: Device[];
  borrowedPhones: Set<Device>;
}
interface Device {
  label: string;
  desk: Desk | null;
  store: Desk | null;
  borrowers: Set<Desk>;
}
type Classes = { Desk: new () => Desk } & Record<'Device' | 'Lamp' | 'LedLamp' | 'Phone' | 'Screen', new () => Device>;

/** Under `'middle'` the references are in the table of a class between the topmost and those that the desk names. */
function officeOf(layout: 'single-table' | 'joined' | 'middle'): Classes {
  class Desk {
    name = '';
    lamp: Device | null = null;
    phone: Device | null = null;
    screens = new Set<Device>();
    spareLamps: Device[] = [];
    borrowedPhones = new Set<Device>();
  }
  class Asset {
    label = '';
  }
  class Device extends Asset {
    desk: Desk | null = null;
    store: Desk | null = null;
    borrowers = new Set<Desk>();
  }
  class Lamp extends Device {}
  class LedLamp extends Lamp {}
  class Phone extends Device {}
  class Screen extends Device {}
  persistent(Desk, {
    name: field.string(),
    lamp: field.ref(() => Lamp, { mappedBy: 'desk', nullable: true }),
    phone: field.ref(() => Phone, { mappedBy: 'desk', nullable: true }),
    screens: field.set(() => Screen, { mappedBy: 'desk' }),
    spareLamps: field.list(() => Lamp, { mappedBy: 'store' }),
    borrowedPhones: field.set(() => Phone, { mappedBy: 'borrowers' }),
  });
  const links = {
    desk: field.ref(() => Desk, { nullable: true }),
    store: field.ref(() => Desk, { nullable: true }),
    borrowers: field.set(() => Desk),
  };
  if (layout === 'middle') {
    persistent(Asset, { label: field.string() }, { inheritance: 'joined' });
    persistent(Device, links, { extends: Asset });
  } else persistent(Device, { label: field.string(), ...links }, { inheritance: layout });
  for (const cls of [Lamp, LedLamp, Phone, Screen]) persistent(cls, {});
  return { Desk, Device, Lamp, LedLamp, Phone, Screen };
}

const labels = (devices: Iterable<Device | null>): unknown[] => [...devices].map((each) => each?.label ?? null);

async function devicesOn(pmf: PersistenceManagerFactory, id: ObjectId<Desk>): Promise<unknown[]> {
  const { lamp, phone } = await reread(pmf, id, 'lamp', 'phone');
  return labels([lamp, phone]);
}

export const subclassRelations = area('subclass-relations', (define) => {
  for (const layout of ['single-table', 'joined', 'middle'] as const) {
    const { Desk, Device, Lamp, LedLamp, Phone, Screen } = officeOf(layout);
    // Without partial indexes, one unique index covers all classes of a table.
    const sharing = layout === 'middle' ? define : define.needing('computedIndexes');
    const equipped = (name = 'both'): Desk =>
      make(Desk, { name, lamp: make(LedLamp, { label: 'lamp' }), phone: make(Phone, { label: 'phone' }) });

    define(
      `${layout}.one-to-one`,
      'The other side of a reference holds only an object of its own class',
      async (kit) => {
        const pmf = await kit.open([Desk]);
        const id = await store(pmf, make(Desk, { name: 'lit', lamp: make(Lamp, { label: 'lamp' }) }));
        await store(pmf, make(Device, { desk: make(Desk, { name: 'other' }) }));
        assert.deepEqual(await devicesOn(pmf, id), ['lamp', null]);
        const query = (rest: string): Promise<unknown> => pmf.scope((pm) => pm.newQuery(`select ${rest}`).execute());
        assert.deepEqual(await query('name from Desk where phone != null'), []);
        assert.deepEqual(await query('name from Desk where lamp == null'), ['other']);
        assert.deepEqual(await query('name from Desk where phone.label == "lamp"'), []);
        assert.deepEqual(await query('phone.label from Desk'), [null, null]);
      },
    );

    sharing(`${layout}.both`, 'Objects of several subclasses can refer to one owner', async (kit) => {
      const pmf = await kit.open([Desk]);
      const screens = new Set(['left', 'right'].map((label) => make(Screen, { label })));
      const id = await store(pmf, Object.assign(equipped(), { screens }));
      assert.deepEqual(await devicesOn(pmf, id), ['lamp', 'phone']);
      assert.deepEqual(labels((await reread(pmf, id, 'screens')).screens).sort(), ['left', 'right']);
      const filter = 'lamp.label == "lamp" && phone.label == "phone" && screens.size() == 2';
      assert.equal((await pmf.scope((pm) => pm.newQuery(Desk, filter).execute())).length, 1);
    });

    sharing(`${layout}.replaced`, 'A new one displaces only the object of its own class', async (kit) => {
      const pmf = await kit.open([Desk]);
      const id = await store(pmf, equipped());
      await pmf.transaction(async (pm) => {
        pm.makePersistent(make(Lamp, { label: 'new', desk: await pm.getObjectById(id) }));
      });
      assert.deepEqual(await devicesOn(pmf, id), ['new', 'phone']);
      await pmf.transaction(async (pm) => void ((await pm.getObjectById(id)).phone = null));
      assert.deepEqual(await devicesOn(pmf, id), ['new', null]);
      assert.equal((await all(pmf, Device)).filter(({ desk }) => desk).length, 1);
    });

    sharing(`${layout}.swapped`, 'Owners can swap and replace both of them in one flush', async (kit) => {
      const pmf = await kit.open([Desk]);
      const second = equipped('second');
      [second.lamp!.label, second.phone!.label] = ['lamp 2', 'phone 2'];
      const ids = [await store(pmf, equipped()), await store(pmf, second)];
      await pmf.transaction(async (pm) => {
        const [a, b] = await pm.newQuery(Desk).setOrdering('name').fetch('lamp', 'phone').execute();
        [a.lamp, b.lamp, a.phone, b.phone] = [b.lamp, a.lamp, b.phone, a.phone];
      });
      assert.deepEqual(await devicesOn(pmf, ids[0]), ['lamp 2', 'phone 2']);
      await pmf.transaction(async (pm) => {
        const desk = await pm.retrieve(await pm.getObjectById(ids[1]), 'lamp', 'phone');
        const old = [desk.lamp!, desk.phone!];
        [desk.phone, desk.lamp] = [make(Phone, { label: 'phone 3' }), make(Lamp, { label: 'lamp 3' })];
        pm.deletePersistentAll(old);
      });
      assert.deepEqual(await devicesOn(pmf, ids[1]), ['lamp 3', 'phone 3']);
    });

    define(
      `${layout}.collections`,
      'A collection of a subclass holds, counts and clears only that class',
      async (kit) => {
        const pmf = await kit.open([Desk]);
        const id = await pmf.transaction((pm) => {
          const desk = new Desk();
          for (const [label, cls] of Object.entries({ phone: Phone, lamp: LedLamp, device: Device }))
            pm.makePersistent(make(cls, { label, store: desk, borrowers: new Set([desk]) }));
          assert.deepEqual([labels(desk.spareLamps), labels(desk.borrowedPhones)], [['lamp'], ['phone']]);
          return getObjectId(desk)!;
        });
        const desk = await reread(pmf, id, 'spareLamps', 'borrowedPhones');
        assert.deepEqual([labels(desk.spareLamps), labels(desk.borrowedPhones)], [['lamp'], ['phone']]);
        const filter = 'spareLamps.size() == 1 && borrowedPhones.size() == 1 && spareLamps.get(0).label == "lamp"';
        assert.equal((await pmf.scope((pm) => pm.newQuery(Desk, filter).execute())).length, 1);
        await pmf.transaction(async (pm) => {
          const own = await pm.retrieve(await pm.getObjectById(id), 'spareLamps', 'borrowedPhones');
          own.spareLamps = [];
          own.borrowedPhones.clear();
        });
        const devices = await all(pmf, Device, 'borrowers');
        assert.deepEqual(labels(devices.filter((each) => each.store)).sort(), ['device', 'phone']);
        assert.deepEqual(labels(devices.filter((each) => each.borrowers.size > 0)).sort(), ['device', 'lamp']);
      },
    );
  }
});
