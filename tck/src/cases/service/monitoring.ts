import assert from 'node:assert/strict';
import { ConstraintError, type Activity, type Observation, type Observer, type Outcome } from '@tsdo/spec';
import { area } from '../../case.js';
import { rejects } from '../../expect.js';
import { Account } from '../../models/account.js';
import { make, store } from '../../objects.js';
import { balanceOf, deposit, holding, openAccounts, until } from './steps.js';

interface Seen extends Observation {
  readonly activity: Activity;
  /** Its kind, after those of the activities that it is part of. */
  readonly path: string;
  outcome?: Outcome;
}

function recorder(): Observer & { seen: Seen[] } {
  const seen: Seen[] = [];
  return {
    seen,
    started(activity, parent) {
      const path = parent ? `${(parent as Seen).path}/${activity.kind}` : activity.kind;
      const each: Seen = { activity, path, end: (outcome) => void (each.outcome = outcome) };
      seen.push(each);
      return each;
    },
  };
}

const pathsOf = (seen: Seen[], sql: RegExp): string[] =>
  seen.flatMap(({ activity, path }) => (activity.kind === 'statement' && sql.test(activity.sql) ? [path] : []));

export const monitoring = area('monitoring', (define) => {
  define(
    'nesting',
    'An observer sees statements inside their flush and transaction, and each of them end',
    async (kit) => {
      const observer = recorder();
      const pmf = await openAccounts(kit, { observer });
      observer.seen.length = 0;
      await deposit(pmf, 'a', 1);
      assert.equal(pathsOf(observer.seen, /^select/i)[0], 'transaction/statement');
      assert.deepEqual(new Set(pathsOf(observer.seen, /^update/i)), new Set(['transaction/flush/statement']));
      assert.deepEqual(pathsOf(observer.seen, /^commit/i), ['transaction/statement']);
      assert.ok(observer.seen.every(({ outcome }) => outcome));
      assert.equal(observer.seen[0].outcome!.status, 'committed');
    },
  );

  define('failure', 'An observer is told the error of a statement, its flush and its transaction', async (kit) => {
    const observer = recorder();
    const pmf = await openAccounts(kit, { observer });
    observer.seen.length = 0;
    const error = await rejects(store(pmf, make(Account, { code: 'a' })), ConstraintError, 'UNIQUE_VIOLATION');
    assert.deepEqual(
      observer.seen.filter(({ outcome }) => outcome!.error === error).map(({ activity }) => activity.kind),
      ['transaction', 'flush', 'statement'],
    );
    assert.equal(observer.seen[0].outcome!.status, 'rolled-back');
  });

  define('failing-observer', 'An observer that throws changes nothing but gives a warning', async (kit) => {
    const fail = (): never => assert.fail('The observer broke.');
    const pmf = await openAccounts(kit, {
      observer: { started: ({ kind }) => (kind === 'flush' ? fail() : { end: fail }) },
    });
    assert.equal(await balanceOf(pmf, 'a'), 100);
    assert.deepEqual(new Set(kit.warnings.map(({ code }) => code)), new Set(['CALLBACK_FAILED']));
  });

  define('slow-statement', 'A slow statement is reported with its SQL, and without its values', async (kit) => {
    const pmf = await openAccounts(kit, { slowStatementMs: 0 });
    kit.warnings.length = 0;
    await balanceOf(pmf, 'a secret');
    assert.deepEqual(
      kit.warnings.map(({ code }) => code),
      ['SLOW_STATEMENT'],
    );
    assert.match(kit.warnings[0].message, /select/i);
    assert.doesNotMatch(kit.warnings[0].message, /secret/);
  });

  define('long-transaction', 'A transaction that stays open is reported while it is open, and goes on', async (kit) => {
    const pmf = await openAccounts(kit, { longTransactionMs: 1 });
    kit.warnings.length = 0;
    const pm = await holding(pmf, 'a', 1);
    await until(() => kit.warnings.some(({ code }) => code === 'LONG_TRANSACTION'));
    await pm.currentTransaction().commit();
    assert.equal(await balanceOf(pmf, 'a'), 1);
  });

  define('within-limits', 'Statements and transactions within their limits give no warning', async (kit) => {
    await deposit(await openAccounts(kit, { slowStatementMs: 600_000, longTransactionMs: 600_000 }), 'a', 1);
    assert.deepEqual(kit.warnings, []);
  });
});
