import assert from 'node:assert/strict';
import { DataStoreError, embeddable, field, getObjectId, getVersion, persistent, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { all, make, reread, store } from '../../objects.js';
import { declareClass } from './samples.js';

class Money {
  cents: bigint;
  constructor(cents: bigint) {
    this.cents = cents;
  }
}
const money = { toStore: ({ cents }: Money) => cents, fromStore: (cents: bigint) => new Money(cents) };
const link = { toStore: (url: URL) => url.href, fromStore: (href: string) => new URL(href) };

class Span {
  from = 0;
  to = 0;
}
embeddable(Span, { from: field.int(), to: field.int() });

class Offer {
  price = new Money(0n);
  discount: Money | null = null;
  history: Money[] = [];
  sizes: [number, number] = [0, 0];
}
persistent(Offer, {
  price: field.converted(field.bigint(), money),
  discount: field.converted(field.bigint({ nullable: true }), money),
  history: field.list(field.converted(field.bigint(), money)),
  sizes: field.converted(
    field.embedded(() => Span),
    {
      toStore: ([from, to]: [number, number]) => make(Span, { from, to }),
      fromStore: ({ from, to }): [number, number] => [from, to],
    },
  ),
});

class Bookmark {
  url!: URL;
  title = '';
}
persistent(
  Bookmark,
  { url: field.converted(field.string({ length: 30 }), link), title: field.string() },
  { primaryKey: 'url' },
);

export const converted = area('converted', (define) => {
  define('round-trip', 'A converted value comes back as it was, and null passes the converter by', async (kit) => {
    const pmf = await kit.open([Offer]);
    const { price, discount } = await reread(pmf, await store(pmf, make(Offer, { price: new Money(2n ** 60n + 1n) })));
    assert.deepEqual([price, discount], [new Money(2n ** 60n + 1n), null]);
  });

  define('in-place', 'A change inside a converted value is stored, and an equal new one is no change', async (kit) => {
    const pmf = await kit.open([Offer]);
    const id = await store(pmf, new Offer());
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).price.cents = 5n));
    await pmf.transaction(async (pm) => ((await pm.getObjectById(id)).price = new Money(5n)));
    const offer = await reread(pmf, id);
    assert.deepEqual([offer.price.cents, getVersion(offer)], [5n, 2]);
  });

  define('elements', 'The elements of a collection are converted', async (kit) => {
    const pmf = await kit.open([Offer]);
    const id = await store(pmf, make(Offer, { history: [new Money(2n), new Money(1n)] }));
    await pmf.transaction(async (pm) => (await pm.getObjectById(id)).history.push(new Money(3n)));
    assert.deepEqual(
      [...(await reread(pmf, id)).history],
      [2n, 1n, 3n].map((cents) => new Money(cents)),
    );
  });

  define('to-embedded', 'A value is converted to an embedded one, and so to several columns', async (kit) => {
    const pmf = await kit.open([Offer]);
    assert.deepEqual((await reread(pmf, await store(pmf, make(Offer, { sizes: [36, 44] })))).sizes, [36, 44]);
  });

  define('key', 'A converted key finds its object by value and by id string', async (kit) => {
    const pmf = await kit.open([Bookmark]);
    const url = new URL('x:/a?b=c');
    const id = await store(pmf, make(Bookmark, { url, title: 'found' }));
    for (const key of [new URL(url), { url }, String(id)])
      assert.equal((await pmf.scope((pm) => pm.getObjectById(Bookmark, key))).title, 'found');
    assert.equal((id.key as URL).href, url.href);
  });

  define('generated-key', 'A generated key is converted', async (kit) => {
    const tagged = { toStore: (text: string) => text.slice(4), fromStore: (uuid: string) => `usr_${uuid}` };
    const key = field.converted(field.uuid({ generated: true }), tagged);
    const User = declareClass<{ key: string }>('User', { key }, { primaryKey: 'key' });
    const pmf = await kit.open([User]);
    const users = await pmf.transaction((pm) => pm.makePersistentAll([new User(), new User()]));
    for (const user of users) {
      assert.match(user.key, /^usr_[\da-f-]{36}$/);
      assert.equal((await reread(pmf, getObjectId(user)!)).key, user.key);
    }
  });

  define('default', 'The default of a converted field or member is given in the kind that is stored', async (kit) => {
    class Price {
      net!: Money;
    }
    const byDefault = field.converted(field.bigint({ default: 5n }), money);
    embeddable(Price, { net: byDefault });
    const Item = declareClass<{ fee: Money; price: Price }>('Item', {
      fee: byDefault,
      price: field.embedded(() => Price),
    });
    const pmf = await kit.open([Item]);
    const { fee, price } = await reread(pmf, await store(pmf, new Item({ price: new Price() })));
    assert.deepEqual([fee, price.net], [new Money(5n), new Money(5n)]);
  });

  define('result-is-checked', 'What a converter gives must fit its kind', async (kit) => {
    const bookmark = make(Bookmark, { url: new URL(`x:/${'a'.repeat(30)}`) });
    await rejects(store(await kit.open([Bookmark]), bookmark), ValidationError, 'INVALID_VALUE', 'Bookmark.url', '30');
  });

  define('refuses-to-store', 'The error of toStore is the cause of one that names the field', async (kit) => {
    const cause = new RangeError('odd');
    const refusing = { toStore: (): number => assert.fail(cause), fromStore: (n: number) => n };
    const Even = declareClass<{ n: number }>('Even', { n: field.converted(field.int(), refusing) });
    const error = await rejects(
      store(await kit.open([Even]), new Even({ n: 1 })),
      ValidationError,
      'INVALID_VALUE',
      'Even.n',
    );
    assert.equal(error.cause, cause);
  });

  define('refuses-to-read', 'A stored value that fromStore refuses is an error that names the field', async (kit) => {
    const Plain = declareClass<{ url: string }>('Page', { url: field.string() });
    const Page = declareClass<{ url: URL }>('Page', { url: field.converted(field.string(), link) });
    await store(await kit.open([Plain]), new Plain({ url: 'no url' }));
    const read = all(await kit.open([Page]), Page).then(([page]) => page.url);
    await rejects(read, DataStoreError, 'DATASTORE', 'Page.url');
  });

  define('lossy-is-no-change', 'Reading a value that its converter spells differently writes nothing', async (kit) => {
    const Plain = declareClass<{ url: string }>('Page', { url: field.string() });
    const Page = declareClass<{ url: URL }>('Page', { url: field.converted(field.string(), link) });
    const plain = await kit.open([Plain]);
    await store(plain, new Plain({ url: 'X:/a' }));
    await (
      await kit.open([Page])
    ).transaction(async (pm) => {
      assert.equal((await pm.newQuery(Page).execute())[0].url.href, 'x:/a');
    });
    assert.equal((await all(plain, Plain))[0].url, 'X:/a');
  });
});
