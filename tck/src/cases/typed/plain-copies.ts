import assert from 'node:assert/strict';
import { embeddable, field, getObjectId, isDirty, NotLoadedError, persistent, toPlain, UserError } from '@tsdo/spec';
import { area } from '../../case.js';
import { throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { make, store } from '../../objects.js';

class Label {
  text = '';
  printed = new Date(0);
}
class Depot {
  code = '';
  parcels = new Set<Parcel>();
  byDoor = new Map<string, Parcel>();
}
class Parcel {
  weight = 0n;
  sent = new Date(0);
  extras = { notes: [''] };
  label = new Label();
  manifest = '';
  stops = new Set<string>();
  scans = new Map<Date, string>();
  depot: Depot | null = null;
  scratch = 0;
}
class Crate extends Parcel {
  pallets = 0;
}
embeddable(Label, { text: field.string(), printed: field.date() });
persistent(
  Depot,
  {
    code: field.string({ length: 20 }),
    parcels: field.set(() => Parcel, { mappedBy: 'depot' }),
    byDoor: field.map(field.string({ length: 20 }), () => Parcel),
  },
  { primaryKey: 'code', fetchGroups: { full: ['parcels.manifest'] } },
);
persistent(Parcel, {
  weight: field.bigint(),
  sent: field.date(),
  extras: field.json(),
  label: field.embedded(() => Label),
  manifest: field.text({ lazy: true }),
  stops: field.set(field.string({ length: 20 })),
  scans: field.map(field.date(), field.string()),
  depot: field.ref(() => Depot, { nullable: true }),
  scratch: field.transient(),
});
persistent(Crate, { pallets: field.int() });

const VALUES = { weight: 5n, sent: new Date(0), extras: { notes: [''] }, label: { text: '', printed: new Date(0) } };

/** A depot with one parcel, of which a new manager has loaded only the default fetch group. */
async function stored(kit: Kit, cls: new () => Parcel = Parcel) {
  const pmf = await kit.open([Depot]);
  const depot = make(Depot, { code: 'north' });
  const scans = new Map([[new Date(7), 'in']]);
  const original = make(cls, { weight: 5n, manifest: 'tea', stops: new Set(['Oslo']), scans, depot });
  depot.byDoor.set('__proto__', original);
  const id = await store(pmf, original);
  const pm = pmf.getPersistenceManager();
  const flat = { id: String(id), ...VALUES, depot: String(getObjectId(depot)) };
  return { pm, parcel: await pm.getObjectById(id), flat };
}

export const plainCopies = area('plain-copies', (define) => {
  define('flat', 'Without paths a copy has the values and ids, whichever relations are loaded', async (kit) => {
    const { pm, parcel, flat } = await stored(kit);
    assert.deepEqual(toPlain(parcel), flat);
    await pm.retrieve(parcel, 'depot.parcels', 'depot.byDoor');
    assert.deepEqual([toPlain(parcel), toPlain(parcel.depot)], [flat, { code: 'north' }]);
  });

  define('nested', 'A copy goes as deep as its paths, also around a cycle', async (kit) => {
    const { pm, parcel, flat } = await stored(kit);
    const copy = toPlain(await pm.retrieve(parcel, 'depot.parcels'), 'depot.parcels.depot');
    assert.deepEqual(copy, { ...flat, depot: { code: 'north', parcels: [{ ...flat, depot: { code: 'north' } }] } });
  });

  define('collections', 'A set becomes an array, and a map an object unless its keys are objects', async (kit) => {
    const { pm, parcel } = await stored(kit);
    const paths = ['stops', 'scans', 'depot.byDoor'] as const;
    const { stops, scans, depot } = toPlain(await pm.retrieve(parcel, ...paths), ...paths);
    assert.deepEqual([stops, scans, Object.keys(depot!.byDoor)], [['Oslo'], [[new Date(7), 'in']], ['__proto__']]);
  });

  define('own-values', 'Changing a copy changes nothing else', async (kit) => {
    const { pm, parcel, flat } = await stored(kit);
    await pm.transaction(() => {
      const copy = toPlain(parcel, 'label');
      copy.sent.setTime(1);
      copy.extras.notes.push('more');
      copy.label.printed.setTime(1);
      assert.deepEqual([isDirty(parcel), toPlain(parcel)], [false, flat]);
    });
  });

  define(
    'not-loaded',
    'A path that is not loaded, or a hollow object, is an error and never an empty value',
    async (kit) => {
      const { parcel } = await stored(kit);
      throws(() => toPlain(parcel, 'stops'), NotLoadedError, 'NOT_LOADED', 'Parcel.stops');
      throws(() => toPlain(parcel, 'manifest'), NotLoadedError, 'NOT_LOADED', 'Parcel.manifest');
      const hollow = (await kit.open([Depot])).getPersistenceManager().getReference(Parcel, getObjectId(parcel)!);
      throws(() => toPlain(hollow), NotLoadedError, 'NOT_LOADED', 'Parcel.weight');
    },
  );

  define(
    'group-and-subclass',
    'A fetch group is a path, and an element has the fields of its own class',
    async (kit) => {
      const { pm, parcel, flat } = await stored(kit, Crate);
      const depot = await pm.retrieve(parcel.depot!, '@full');
      assert.deepEqual(toPlain(depot, '@full'), { code: 'north', parcels: [{ ...flat, manifest: 'tea', pallets: 0 }] });
    },
  );

  define('detached', 'A detached copy has the same plain copy as its object', async (kit) => {
    const { pm, parcel, flat } = await stored(kit);
    assert.deepEqual(toPlain(await pm.detachCopy(parcel, 'depot'), 'depot'), { ...flat, depot: { code: 'north' } });
  });

  define('bad-path', 'A misspelt path names the field that was meant', async (kit) => {
    const { parcel } = await stored(kit);
    const path: string = 'depot.parcles';
    throws(() => toPlain(parcel, path), UserError, 'INVALID_ARGUMENT', `Did you mean 'parcels'?`);
  });
});
