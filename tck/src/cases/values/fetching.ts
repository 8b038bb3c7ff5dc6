import assert from 'node:assert/strict';
import {
  embeddable,
  field,
  isLoaded,
  NotLoadedError,
  persistent,
  UserError,
  type PersistenceManagerFactory,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import type { Kit } from '../../kit.js';
import { all, make, reread, store } from '../../objects.js';

class Size {
  width = 0;
}
embeddable(Size, { width: field.int() });

class Artist {
  name = '';
  biography = '';
}
class Sleeve {
  colour = '';
  album: Album | null = null;
}
class Album {
  title = '';
  notes: string | null = null;
  cover: Uint8Array = new Uint8Array();
  size = new Size();
  artist!: Artist;
  producer: Artist | null = null;
  sleeve: Sleeve | null = null;
  credits = new Map<string, Artist>();
}
persistent(
  Artist,
  { name: field.string(), biography: field.text({ lazy: true }) },
  { fetchGroups: { whole: ['biography'] } },
);
persistent(Sleeve, { colour: field.string(), album: field.ref(() => Album, { mappedBy: 'sleeve', nullable: true }) });
persistent(
  Album,
  {
    title: field.string(),
    notes: field.text({ lazy: true, nullable: true }),
    cover: field.bytes({ lazy: true }),
    size: field.embedded(() => Size, { lazy: true }),
    artist: field.ref(() => Artist),
    producer: field.ref(() => Artist, { lazy: true, nullable: true }),
    sleeve: field.ref(() => Sleeve, { nullable: true }),
    credits: field.map(field.string(), () => Artist),
  },
  { fetchGroups: { card: ['cover', 'artist'], page: ['@card', 'notes', 'credits.@whole'] } },
);

const LAZY = ['notes', 'cover', 'size', 'producer', 'credits'] as const;
const loadedOf = (album: Album): string[] => LAZY.filter((name) => isLoaded(album, name));

async function albums(kit: Kit, count: number): Promise<PersistenceManagerFactory> {
  const pmf = await kit.open([Album]);
  const artist = (name: string): Artist => make(Artist, { name, biography: `life of ${name}` });
  const album = (i: number): Album =>
    make(Album, {
      title: `${i}`,
      cover: Uint8Array.of(i),
      size: make(Size, { width: i }),
      artist: artist(`a${i}`),
      producer: artist(`p${i}`),
      sleeve: make(Sleeve, { colour: `${i}` }),
      credits: new Map([['mix', artist(`m${i}`)]]),
    });
  await pmf.transaction((pm) => pm.makePersistentAll(Array.from({ length: count }, (_, i) => album(i))));
  return pmf;
}

export const fetching = area('fetching', (define) => {
  define(
    'lazy-left-out',
    'Lazy values, embedded values and references are not loaded with their object',
    async (kit) => {
      const [album] = await all(await albums(kit, 1), Album);
      assert.deepEqual(loadedOf(album), []);
      for (const name of ['notes', 'size', 'producer'] as const)
        throws(() => album[name], NotLoadedError, 'NOT_LOADED', `Album.${name}`);
    },
  );

  define('lazy-one', 'A path loads its lazy field and no other, and a null one counts as loaded', async (kit) => {
    const [album] = await all(await albums(kit, 1), Album, 'notes', 'size');
    assert.deepEqual([loadedOf(album), album.notes, album.size], [['notes', 'size'], null, new Size()]);
  });

  define('lazy-with-lookup', 'A lazy field that is asked for with a key comes in the same statement', async (kit) => {
    const pmf = await kit.open([Artist]);
    const id = await store(pmf, make(Artist, { biography: 'long' }));
    const sent = await kit.statements(async () => {
      assert.equal((await pmf.scope((pm) => pm.getObjectById(Artist, id, { fetch: ['biography'] }))).biography, 'long');
    });
    assert.equal(sent.length, 1);
  });

  define('lazy-kept', 'Changing an object leaves the lazy fields that were not loaded as they are', async (kit) => {
    const pmf = await albums(kit, 1);
    await pmf.transaction(async (pm) => ((await pm.newQuery(Album).execute())[0].title = 'new'));
    const [{ cover, producer }] = await all(pmf, Album, 'cover', 'producer');
    assert.deepEqual([cover, producer?.name], [Uint8Array.of(0), 'p0']);
  });

  define(
    'lazy-assigned',
    'A lazy field is assigned without loading it, null too, and a later load keeps that',
    async (kit) => {
      const pmf = await albums(kit, 1);
      await pmf.transaction(async (pm) => {
        const [album] = await pm.newQuery(Album).execute();
        await pm.retrieve(Object.assign(album, { notes: 'new', producer: null }));
        assert.deepEqual([album.notes, album.producer], ['new', null]);
      });
      const [{ notes, producer }] = await all(pmf, Album, 'notes', 'producer');
      assert.deepEqual([notes, producer], ['new', null]);
    },
  );

  define('lazy-changed-in-place', 'A change inside a lazy value that was loaded later is stored', async (kit) => {
    const pmf = await kit.open([Album]);
    const id = await store(pmf, make(Album, { artist: new Artist() }));
    await pmf.transaction(async (pm) => {
      const album = Object.assign(await pm.getObjectById(id), { title: 'changed first' });
      (await pm.retrieve(album, 'size')).size.width = 30;
    });
    assert.equal((await reread(pmf, id)).size.width, 30);
  });

  define('group', 'A fetch group loads its paths and no others', async (kit) => {
    const [album] = await all(await albums(kit, 1), Album, '@card');
    assert.deepEqual(
      [loadedOf(album), album.artist.name, isLoaded(album.artist, 'biography')],
      [['cover'], 'a0', false],
    );
  });

  define('group-nested', 'A fetch group includes other groups, of its class and at the end of a path', async (kit) => {
    const [album] = await all(await albums(kit, 1), Album, '@page');
    assert.deepEqual(
      [loadedOf(album), album.credits.get('mix')?.biography],
      [['notes', 'cover', 'credits'], 'life of m0'],
    );
  });

  define('group-unknown', 'An unknown fetch group is refused with the name that was meant', async (kit) => {
    await rejects(all(await kit.open([Album]), Album, '@pgae'), UserError, 'INVALID_ARGUMENT', 'Album', `'page'`);
  });

  const loops: Record<string, [string, (album: Album) => unknown, string]> = {
    'lazy-reference': ['producer', ({ producer }) => producer?.name, 'p'],
    map: ['credits', ({ credits }) => credits.get('mix')?.name, 'm'],
    'lazy-field-of-target': ['artist.biography', ({ artist }) => artist.biography, 'life of a'],
  };
  for (const [name, [path, read, prefix]] of Object.entries(loops)) {
    define(
      `loop-over-${name}`,
      `A loop that retrieves '${path}' of 200 objects takes a handful of statements`,
      async (kit) => {
        const pm = (await albums(kit, 200)).getPersistenceManager();
        const { length } = await kit.statements(async () => {
          for (const album of await pm.newQuery(Album).execute())
            assert.equal(read(await pm.retrieve(album, path)), prefix + album.title);
        });
        assert.ok(length <= 6, `It took ${length} statements.`);
      },
    );
  }

  define(
    'loop-over-one-to-one',
    'The other side of a one-to-one relation costs no statement for each object',
    async (kit) => {
      const pm = (await albums(kit, 200)).getPersistenceManager();
      const { length } = await kit.statements(async () => {
        for (const { colour, album } of await pm.newQuery(Sleeve).execute())
          assert.equal((await pm.retrieve(album, 'artist'))?.title, colour);
      });
      assert.ok(length <= 4, `It took ${length} statements.`);
    },
  );
});
