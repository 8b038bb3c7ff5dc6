import assert from 'node:assert/strict';
import { ConstraintError, ObjectNotFoundError, UserError, ValidationError } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { Account, Note } from '../../models/account.js';
import { Forum, Member, Topic } from '../../models/forum.js';
import { all, make, reread, store } from '../../objects.js';

export const badInput = area('bad-input', (define) => {
  define('undeclared-on-new', 'A new object with an undeclared property is refused', async (kit) => {
    const pmf = await kit.open([Note]);
    await rejects(
      store(pmf, Object.assign(new Note(), { txet: 'a' })),
      UserError,
      'UNDECLARED_PROPERTY',
      'Note.txet',
      `'text'`,
    );
    assert.deepEqual(await all(pmf, Note), []);
  });

  define('undeclared-on-stored', 'An undeclared property on a loaded object fails the commit', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, new Note());
    const commit = pmf.transaction(async (pm) => Object.assign(await pm.getObjectById(id), { colour: 'red' }));
    await rejects(commit, UserError, 'UNDECLARED_PROPERTY', 'Note.colour');
  });

  define(
    'wrong-kind',
    'A value of the wrong kind is refused, and nothing of its transaction is stored',
    async (kit) => {
      const pmf = await kit.open([Account]);
      const accounts = [make(Account, { code: 'good' }), make(Account, { code: 'bad', balance: '5' as never })];
      await rejects(
        pmf.transaction((pm) => pm.makePersistentAll(accounts)),
        ValidationError,
        'INVALID_VALUE',
        'Account.balance',
      );
      assert.deepEqual(await all(pmf, Account), []);
    },
  );

  define('too-long', 'A string that is too long is refused, not cut', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: '😀'.repeat(40) }));
    const change = pmf.transaction(async (pm) => void ((await pm.getObjectById(id)).text = 'x'.repeat(41)));
    await rejects(change, ValidationError, 'INVALID_VALUE', 'Note.text', '40');
    assert.equal((await reread(pmf, id)).text, '😀'.repeat(40));
  });

  define('missing-value', 'A required reference that is not set is refused', async (kit) => {
    await rejects(store(await kit.open([Forum]), new Topic()), ValidationError, 'INVALID_VALUE', 'Topic.forum');
  });

  define('duplicate', 'A second object with a unique value is refused, naming the field', async (kit) => {
    const pmf = await kit.open([Member]);
    await store(pmf, make(Member, { name: 'Ada' }));
    await rejects(store(pmf, make(Member, { name: 'Ada' })), ConstraintError, 'UNIQUE_VIOLATION', 'Member.name');
  });

  define('still-referred-to', 'An object that another refers to cannot be deleted', async (kit) => {
    const pmf = await kit.open([Forum]);
    const id = await store(pmf, make(Forum, { topics: new Set([new Topic()]) }));
    const deletion = pmf.transaction(async (pm) => pm.deletePersistent(await pm.getObjectById(id)));
    await rejects(deletion, ConstraintError, 'FOREIGN_KEY_VIOLATION', 'Topic.forum');
  });

  define('write-outside', 'A write outside a transaction is refused', async (kit) => {
    const pmf = await kit.open([Note]);
    const id = await store(pmf, make(Note, { text: 'a' }));
    await pmf.scope(async (pm) => {
      const note = await pm.getObjectById(id);
      throws(() => (note.text = 'b'), UserError, 'NO_TRANSACTION', 'Note.text');
      throws(() => pm.makePersistent(new Note()), UserError, 'NO_TRANSACTION');
      assert.equal(note.text, 'a');
    });
  });

  define(
    'closed-manager',
    'A closed manager refuses calls, and its objects can be read but not changed',
    async (kit) => {
      const pmf = await kit.open([Note]);
      const id = await store(pmf, make(Note, { text: 'a' }));
      const pm = pmf.getPersistenceManager();
      const note = await pm.getObjectById(id);
      await pm.close();
      await rejects(pm.getObjectById(id), UserError, 'CLOSED');
      throws(() => pm.currentTransaction().begin(), UserError, 'CLOSED');
      throws(() => (note.text = 'b'), UserError, 'CLOSED', 'Note.text');
      assert.equal(note.text, 'a');
    },
  );

  define('malformed-id', 'A malformed id string is a user error, and an unknown id is not found', async (kit) => {
    const pm = (await kit.open([Note])).getPersistenceManager();
    for (const text of ['', 'nonsense', 'Note~', 'Note~1~2', 'Note~1e3', `Note~1' OR 1=1`, 'Forum~1']) {
      throws(() => pm.newObjectIdInstance(Note, text), UserError, 'INVALID_OBJECT_ID', 'Note');
    }
    await rejects(pm.getObjectById(Note, 12345), ObjectNotFoundError, 'OBJECT_NOT_FOUND', 'Note');
  });

  define('unknown-option', 'An unknown or ill-typed option is refused by name', async (kit) => {
    await rejects(
      kit.open([], { retainValue: true } as never),
      UserError,
      'INVALID_OPTION',
      `'retainValue'`,
      `'retainValues'`,
    );
    await rejects(kit.open([], { pool: { max: 0 } }), UserError, 'INVALID_OPTION', `'max'`);
    await rejects(kit.open([], { schema: 'drop' as never }), UserError, 'INVALID_OPTION', `'schema'`);
  });

  define('wrong-url', 'A URL of another kind is refused without showing its password', async (kit) => {
    for (const url of ['other://user:hunter2@localhost/db', 'hunter2', '', undefined]) {
      const error = await rejects(kit.open([], { url }), UserError, 'INVALID_OPTION', `'url'`);
      assert.ok(!error.message.includes('hunter2'));
    }
  });
});
