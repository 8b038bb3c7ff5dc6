import assert from 'node:assert/strict';
import {
  field,
  getObjectState,
  persistent,
  UserError,
  type LifecycleCallbacks,
  type LifecycleListener,
  type PersistenceManager,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { all, make, reread, store } from '../../objects.js';
import { Ticket } from './models.js';
import { addAccount, balances, begin, change, withAccounts } from './steps.js';

/** What the callbacks of each document saw, by its title. */
const calls = new Map<string, string[]>();

class Document implements LifecycleCallbacks {
  title = '';
  slug = '';
  appendix: Document | null = null;
  shout = '';

  jdoPostLoad(): void {
    this.shout = this.note('postLoad').toUpperCase();
  }

  jdoPreStore(): void {
    this.slug = this.note('preStore').replaceAll(' ', '-');
  }

  jdoPreClear(): void {
    this.note('preClear');
  }

  jdoPreDelete(): void {
    this.note('preDelete');
  }

  jdoPreDetach(): void {
    this.note('preDetach');
  }

  jdoPostDetach(original: this): void {
    this.note(`postDetach ${getObjectState(this)} of ${getObjectState(original)}`);
  }

  jdoPreAttach(): void {
    this.note(`preAttach ${getObjectState(this)}`);
  }

  jdoPostAttach(copy: this): void {
    this.note(`postAttach ${getObjectState(this)} of ${getObjectState(copy)}`);
  }

  note(event: string): string {
    calls.get(this.title)?.push(event);
    return this.title;
  }
}
persistent(Document, {
  title: field.string(),
  slug: field.string(),
  appendix: field.ref(() => Document, { nullable: true, dependent: true }),
  shout: field.transient(),
});

function callsFor(title: string): string[] {
  return calls.set(title, []).get(title)!;
}

/** For each event, something that causes it in a transaction whose store has the account 'a'. */
const CAUSES = {
  postCreate: (pm) => addAccount(pm, 'b'),
  postLoad: (pm) => pm.getObjectById(Account, 'a'),
  preStore: (pm) => (addAccount(pm, 'b'), pm.flush()),
  postStore: (pm) => (addAccount(pm, 'b'), pm.flush()),
  preClear: async (pm) => pm.evict(await pm.getObjectById(Account, 'a')),
  postClear: async (pm) => pm.evict(await pm.getObjectById(Account, 'a')),
  preDelete: async (pm) => pm.deletePersistent(await pm.getObjectById(Account, 'a')),
  postDelete: async (pm) => pm.deletePersistent(await pm.getObjectById(Account, 'a')),
  preDirty: async (pm) => (await pm.getObjectById(Account, 'a')).balance++,
  postDirty: async (pm) => (await pm.getObjectById(Account, 'a')).balance++,
  preDetach: (pm) => pm.detachCopy(pm.getReference(Account, 'a')),
  postDetach: (pm) => pm.detachCopy(pm.getReference(Account, 'a')),
  preAttach: async (pm) => pm.attach(await pm.detachCopy(pm.getReference(Account, 'a'))),
  postAttach: async (pm) => pm.attach(await pm.detachCopy(pm.getReference(Account, 'a'))),
} satisfies Record<keyof LifecycleListener, (pm: PersistenceManager) => unknown>;

/** A listener to every event, which notes the event and the state of its object. */
function recorder(received: string[]): LifecycleListener {
  const entries = Object.keys(CAUSES).map((event) => [
    event,
    (object: object) => void received.push(`${event} ${getObjectState(object)}`),
  ]);
  return Object.fromEntries(entries) as LifecycleListener;
}

export const events = area('events', (define) => {
  define(
    'whole-life',
    'A listener receives each event of an object once, in order, before or after its transition',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const received: string[] = [];
      pmf.addLifecycleListener(recorder(received));
      const pm = pmf.getPersistenceManager();
      const account = await pm.transaction(() => addAccount(pm, 'a'));
      pm.evict(account);
      await pm.retrieve(account);
      await pm.transaction(() => (account.balance++, account.balance++));
      await pm.transaction(async () => pm.deletePersistent(await pm.attach(await pm.detachCopy(account))));
      const [N, NT, D] = ['persistent-new', 'persistent-nontransactional', 'persistent-dirty'];
      assert.deepEqual(received, [
        ...[
          `postCreate ${N}`,
          `preStore ${N}`,
          `postStore ${N}`,
          `preClear ${NT}`,
          'postClear hollow',
          `postLoad ${NT}`,
        ],
        ...[`preDirty ${NT}`, `postDirty ${D}`, `preStore ${D}`, `postStore ${D}`],
        ...[`preDetach ${NT}`, 'postDetach detached-clean', 'preAttach detached-clean', `postLoad ${NT}`],
        ...['postAttach persistent-clean', 'preDelete persistent-clean', 'postDelete persistent-deleted'],
      ]);
    },
  );

  define('post-load', 'jdoPostLoad can fill a transient field, after each load and refresh', async (kit) => {
    const pmf = await kit.open([Document]);
    const id = await store(pmf, make(Document, { title: 'a' }));
    const pm = pmf.getPersistenceManager();
    const [document] = await pm.newQuery(Document).execute();
    assert.equal(document.shout, 'A');
    await change(pmf, id, (other) => (other.title = 'b'));
    await pm.refresh(document);
    assert.deepEqual([document.shout, getObjectState(document)], ['B', 'persistent-nontransactional']);
  });

  define(
    'pre-store',
    'What jdoPreStore changes is written with the object, and it can read a hollow one',
    async (kit) => {
      const pmf = await kit.open([Document]);
      const id = await store(pmf, make(Document, { title: 'a b' }));
      assert.equal((await reread(pmf, id)).slug, 'a-b');
      await pmf.transaction((pm) => (pm.getReference(Document, id).slug = 'blind'));
      assert.equal((await reread(pmf, id)).slug, 'a-b');
    },
  );

  define('pre-clear', 'jdoPreClear can still read the fields, when a commit makes the object hollow', async (kit) => {
    const pmf = await kit.open([Document], { retainValues: false });
    const seen = callsFor('cleared');
    await store(pmf, make(Document, { title: 'cleared' }));
    assert.deepEqual([seen, kit.warnings], [['preStore', 'preClear'], []]);
  });

  define('pre-delete', 'jdoPreDelete can read its object, also a hollow one and a dependent one', async (kit) => {
    const pmf = await kit.open([Document]);
    const id = await store(pmf, make(Document, { title: 'owner', appendix: make(Document, { title: 'owned' }) }));
    const seen = [callsFor('owner'), callsFor('owned')];
    await pmf.transaction((pm) => pm.deletePersistent(pm.getReference(Document, id)));
    assert.deepEqual(seen, [
      ['postLoad', 'preDelete'],
      ['postLoad', 'preDelete'],
    ]);
  });

  define('detach-attach', 'The callbacks of detach and attach are given the other object of the pair', async (kit) => {
    const pmf = await kit.open([Document]);
    const pm = pmf.getPersistenceManager();
    const document = await pm.getObjectById(await store(pmf, make(Document, { title: 'copied' })));
    const seen = callsFor('copied');
    const copy = Object.assign(await pm.detachCopy(document), { slug: 'changed' });
    await pmf.transaction((other) => other.attach(copy));
    assert.deepEqual(
      [copy.shout, ...seen],
      [
        'COPIED',
        'preDetach',
        'postDetach detached-clean of persistent-nontransactional',
        'preAttach detached-dirty',
        'postLoad',
        'postAttach persistent-dirty of detached-dirty',
        'preStore',
      ],
    );
  });

  define('order', `The class's callback runs first, then the factory's listeners, then the manager's`, async (kit) => {
    const pmf = await kit.open([Document]);
    const seen = callsFor('ordered');
    await pmf.transaction((pm) => {
      pm.addLifecycleListener({ preStore: () => void seen.push('manager') });
      pmf.addLifecycleListener({ preStore: () => void seen.push('factory') });
      pm.makePersistent(make(Document, { title: 'ordered' }));
    });
    await store(pmf, new Document());
    assert.deepEqual(seen, ['preStore', 'factory', 'manager', 'factory']);
  });

  define(
    'classes',
    'A listener for some classes is called only for those, also when reachability stores them',
    async (kit) => {
      const pmf = await kit.open([Note, Account]);
      const received: string[] = [];
      pmf.addLifecycleListener({ postCreate: ({ text }) => void received.push(text) }, [Note]);
      await pmf.transaction(
        (pm) => (addAccount(pm, 'a'), pm.makePersistent(make(Note, { text: 'x', next: make(Note, { text: 'y' }) }))),
      );
      assert.deepEqual(received, ['x', 'y']);
    },
  );

  define('removed', 'A listener that is removed, either way, is no longer called', async (kit) => {
    const pmf = await kit.open([Account]);
    const received: string[] = [];
    const listener = recorder(received);
    await pmf.transaction((pm) => {
      for (const source of [pmf, pm]) {
        source.addLifecycleListener(listener);
        source.removeLifecycleListener(listener);
        source.addLifecycleListener(listener)();
      }
      addAccount(pm, 'a');
    });
    assert.deepEqual(received, []);
  });

  define(
    'only-written',
    'preStore is not fired for what was only read, and postStore sees a generated key',
    async (kit) => {
      const pmf = await kit.open([Ticket]);
      const id = await store(pmf, new Ticket());
      const received: unknown[] = [];
      pmf.addLifecycleListener<Ticket>({
        preStore: ({ title }) => void received.push(title),
        postStore: (ticket) => void received.push(ticket.id),
      });
      const added = await change(pmf, id, (_, pm) => pm.makePersistent(make(Ticket, { title: 'new' })));
      assert.deepEqual(received, ['new', added.id]);
    },
  );

  define.needing('asyncContext')(
    'audit',
    'The objects that a listener makes during the flush are stored by the same commit',
    async (kit) => {
      const pmf = await kit.open([Note, Account]);
      const log = (text: string) => (): void => void pmf.current().makePersistent(make(Note, { text }));
      pmf.addLifecycleListener({ preStore: log('before'), postStore: log('after') }, [Account]);
      await pmf.transaction((pm) => addAccount(pm, 'a'));
      assert.deepEqual((await all(pmf, Note)).map(({ text }) => text).sort(), ['after', 'before']);
    },
  );

  define('own-event', 'A listener that causes its own event again is not called without end', async (kit) => {
    const pmf = await withAccounts(kit, 'a', 'b', 'c');
    await pmf.transaction(async (pm) => {
      const [a, b, c] = await pm.getObjectsById(Account, ['a', 'b', 'c']);
      pm.addLifecycleListener({
        preDirty: () => void (a.balance += 10),
        preDelete: () => pm.deletePersistentAll([b, c]),
      });
      a.balance = 1;
      pm.deletePersistent(b);
    });
    assert.deepEqual(await balances(pmf), { a: 1 });
  });

  define('endless-store', 'A postStore listener that keeps changing its object fails the commit', async (kit) => {
    const pmf = await kit.open([Account]);
    pmf.addLifecycleListener<Account>({ postStore: (account) => void account.balance++ });
    await rejects(store(pmf, new Account()), UserError, 'INVALID_STATE', 'postStore');
    assert.deepEqual(await balances(pmf), {});
  });

  for (const [event, cause] of Object.entries(CAUSES)) {
    const id = event.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    define(
      `${id}-throws`,
      `When ${event} throws, the caller gets the error and the transaction rolls back`,
      async (kit) => {
        const pmf = await withAccounts(kit, 'a');
        const { pm, tx } = begin(pmf);
        addAccount(pm, 'flushed');
        await pm.flush();
        const veto = new RangeError('veto');
        const stop = pm.addLifecycleListener({ [event]: () => assert.fail(veto) });
        await assert.rejects(
          async () => await cause(pm),
          (error) => error === veto,
        );
        stop();
        assert.equal((await rejects(tx.commit(), UserError, 'ROLLBACK_ONLY')).cause, veto);
        assert.deepEqual(await balances(pmf), { a: 0 });
      },
    );
  }

  define('throws-after-commit', 'A callback that throws once the commit is stored gives a warning', async (kit) => {
    const pmf = await kit.open([Account], { retainValues: false });
    pmf.addLifecycleListener({ preClear: () => assert.fail('late') });
    const account = await pmf.transaction((pm) => addAccount(pm, 'a'));
    assert.deepEqual([getObjectState(account), kit.warnings.map(({ code }) => code)], ['hollow', ['CALLBACK_FAILED']]);
    assert.deepEqual(await balances(pmf), { a: 0 });
  });

  define(
    'refused',
    'A misspelt event, a wrong list of classes and an asynchronous listener are refused',
    async (kit) => {
      const pmf = await kit.open([Account]);
      throws(() => pmf.addLifecycleListener({ preStor() {} } as never), UserError, 'INVALID_OPTION', `'preStore'`);
      throws(() => pmf.addLifecycleListener((() => {}) as never), UserError, 'INVALID_ARGUMENT');
      throws(() => pmf.addLifecycleListener({}, ['Account'] as never), UserError, 'INVALID_ARGUMENT', 'classes');
      pmf.addLifecycleListener({ preStore: (): unknown => Promise.resolve() });
      await rejects(store(pmf, new Account()), UserError, 'INVALID_ARGUMENT', 'synchronous');
    },
  );
});
