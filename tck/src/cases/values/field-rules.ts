import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import {
  field,
  getVersion,
  persistent,
  toPlain,
  UserError,
  ValidationError,
  type PersistenceManager,
  type StandardSchema,
} from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects, throws } from '../../expect.js';
import { all, make, store } from '../../objects.js';

const rule = <Value>(message: string, accepts: (value: Value) => boolean): StandardSchema<Value> => ({
  '~standard': { validate: (value) => (accepts(value as Value) ? {} : { issues: [{ message }] }) },
});

class Login {
  name = 'ada';
  age = 20;
  secret = 'hush';
  motto = '';
  options = { a: 1, b: 2 };
  roles = new Set<string>();
  createdAt!: Date;
  updatedAt = new Date(0);
}
persistent(Login, {
  name: field.string({
    length: 10,
    unique: true,
    validate: rule('No capitals', (name: string) => !/[A-Z]/.test(name)),
  }),
  age: field.int({ validate: rule('Too young', (age: number) => age >= 13) }),
  secret: field.string({ hidden: true }),
  motto: field.string({ length: 5 }),
  options: field.json<{ a: number; b: number }>(),
  roles: field.set(field.string(), { hidden: true }),
  createdAt: field.date({ auto: 'create' }),
  updatedAt: field.date({ auto: 'update' }),
});

type Write = (pm: PersistenceManager, login: () => Promise<Login>) => unknown;

const WRITES: Record<string, Write> = {
  assignment: async (_, login) => (await login()).age++,
  'a change in place': async (_, login) => (await login()).options.a++,
  'a collection': async (_, login) => (await login()).roles.add('admin'),
  increment: async (pm, login) => pm.increment(await login(), 'age'),
  update: (pm) => pm.query(Login).update((each) => ({ age: each.age.plus(1) })),
  upsert: (pm) => pm.upsert(Login, [{ name: 'ada', age: 50 }], { on: ['name'] }),
};
const NO_CHANGES: Record<string, Write> = {
  'the same value': async (_, login) => ((await login()).age = 20),
  'equal JSON': async (_, login) => ((await login()).options = { b: 2, a: 1 }),
  upsert: (pm) => pm.upsert(Login, [{ name: 'ada', age: 20 }], { on: ['name'] }),
};

const fieldsOf = ({ issues }: ValidationError): string[] => issues.map(({ field }) => field);

export const fieldRules = area('field-rules', (define) => {
  define('auto-create', 'Automatic dates start at the present time, unless the application gives them', async (kit) => {
    const pmf = await kit.open([Login]);
    const start = Date.now();
    await pmf.transaction(async (pm) => {
      assert.ok(+pm.create(Login, { name: 'a' }).createdAt >= start);
      await pm.upsert(Login, [{ name: 'b' }], { on: ['name'] });
      await pm.findOrCreate(Login, { name: 'c' });
      pm.create(Login, { name: 'imported', createdAt: new Date(1000), updatedAt: new Date(2000) });
    });
    for (const { name, createdAt, updatedAt } of await all(pmf, Login)) {
      if (name === 'imported') assert.deepEqual([+createdAt, +updatedAt], [1000, 2000]);
      else assert.ok(+createdAt >= start && +createdAt <= Date.now() && +updatedAt === +createdAt, name);
    }
  });

  define(
    'auto-update',
    'Every kind of write sets the update time, and one that changes nothing does not',
    async (kit) => {
      const pmf = await kit.open([Login]);
      const id = await store(pmf, new Login());
      for (const [name, write] of [...Object.entries(NO_CHANGES), ...Object.entries(WRITES)]) {
        const [before] = await all(pmf, Login);
        while (Date.now() <= +before.updatedAt) await sleep(1);
        const held = await pmf.transaction(async (pm) => {
          const login = await pm.getObjectById(id);
          await write(pm, async () => login);
          return login;
        });
        const [after] = await all(pmf, Login);
        const isWritten = WRITES[name] === write;
        assert.deepEqual(
          [+after.createdAt, after.updatedAt > before.updatedAt, getVersion(after), +held.updatedAt],
          [+before.createdAt, isWritten, Number(getVersion(before)) + Number(isWritten), +after.updatedAt],
          name,
        );
      }
    },
  );

  define('auto-rolled-back', 'A rollback takes back the update time', async (kit) => {
    const pmf = await kit.open([Login]);
    const id = await store(pmf, make(Login, { updatedAt: new Date(5) }));
    await using pm = pmf.getPersistenceManager();
    pm.currentTransaction().begin();
    const login = Object.assign(await pm.getObjectById(id), { age: 30 });
    await pm.flush();
    assert.ok(+login.updatedAt > 5);
    await pm.currentTransaction().rollback();
    assert.equal(+login.updatedAt, 5);
  });

  define(
    'hidden',
    'A hidden field is stored and read, and shown by nothing, in whatever state its object is',
    async (kit) => {
      const pmf = await kit.open([Login]);
      const id = await store(pmf, make(Login, { roles: new Set(['hush']) }));
      await pmf.scope(async (pm) => {
        const login = await pm.getObjectById(id, { fetch: ['roles'] });
        const copy = await pm.detachCopy(login, 'roles');
        const check = (each: Login): void => {
          assert.equal(each.secret, 'hush');
          for (const text of [JSON.stringify(each), JSON.stringify(toPlain(each, 'roles')), inspect(each)])
            assert.ok(text.includes('ada') && !/hush|secret|roles/.test(text), text);
        };
        [login, copy, new Login()].forEach(check);
        pm.makeTransient(login);
        check(login);
      });
    },
  );

  define('every-issue', 'A ValidationError lists every bad field, and the values can be put right', async (kit) => {
    const pmf = await kit.open([Login]);
    await pmf.transaction(async (pm) => {
      const login = pm.makePersistent(make(Login, { name: 'Ada', age: 7, secret: null as never, motto: 'too long' }));
      const error = await rejects(pm.flush(), ValidationError, 'INVALID_VALUE', 'Login.name', 'Login.motto');
      assert.deepEqual(fieldsOf(error), ['name', 'age', 'secret', 'motto']);
      assert.deepEqual(error.issues[1], { field: 'age', message: 'Too young' });
      const patch = { age: 1, motto: 'too long', secret: 'fine' };
      assert.deepEqual(fieldsOf(throws(() => pm.assign(login, patch), ValidationError, 'INVALID_VALUE')), [
        'age',
        'motto',
      ]);
      assert.deepEqual(fieldsOf(throws(() => (login.age = 0.5), ValidationError, 'INVALID_VALUE')), ['age']);
      pm.assign(login, { name: 'ada', age: 13, secret: '', motto: '' });
    });
    assert.equal((await all(pmf, Login)).length, 1);
  });

  define('without-loading', 'Validators see what update, upsert and findOrCreate are given', async (kit) => {
    const pmf = await kit.open([Login]);
    await store(pmf, new Login());
    const writes: Write[] = [
      (pm) => pm.query(Login).update(() => ({ age: 1 })),
      (pm) => pm.upsert(Login, [{ name: 'ada', age: 1 }], { on: ['name'] }),
      (pm) => pm.findOrCreate(Login, { name: 'bob' }, { age: 1 }),
    ];
    for (const write of writes) {
      const writing = pmf.transaction((pm) => write(pm, () => assert.fail()));
      assert.deepEqual(fieldsOf(await rejects(writing, ValidationError, 'INVALID_VALUE', 'Too young')), ['age']);
    }
    assert.deepEqual(
      (await all(pmf, Login)).map(({ age }) => age),
      [20],
    );
  });

  define('bad-options', 'A validator that is none, and an automatic date with a default, are refused', async (kit) => {
    const declare = (at: object): Promise<unknown> => {
      class Stamp {
        at = new Date();
      }
      return Promise.resolve().then(() => (persistent(Stamp, { at: field.date(at) }), kit.open([Stamp])));
    };
    await rejects(declare({ validate: () => true }), UserError, 'INVALID_MODEL', 'Stamp.at', 'Standard Schema');
    await rejects(declare({ auto: 'create', default: new Date(1) }), UserError, 'INVALID_MODEL', 'Stamp.at', 'auto');
  });
});
