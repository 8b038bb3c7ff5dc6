// The kit and the adapter, as the page has them.
import { getPersistenceManagerFactory } from '../../../packages/pglite/dist/index.js';
import { failureOf } from '../../../tck/dist/failure.js';
import { runCase, selectCases } from '../../../tck/dist/index.js';
import { claimsOf } from '../../../tck/dist/run/claims.js';

const target = { getPersistenceManagerFactory, url: 'pglite:memory' };

globalThis.kit = {
  claims: () => claimsOf(target),
  run: (id) =>
    runCase(selectCases(id)[0], target).then(
      (needs) => (needs ? { status: 'skipped', needs } : { status: 'passed' }),
      (error) => ({ status: 'failed', ...failureOf(error) }),
    ),
};
