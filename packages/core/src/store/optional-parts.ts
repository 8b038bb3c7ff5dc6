// What stands in for the parts of a session that a store may leave out.
import { QueryError } from '@tsdo/spec';
import type { BulkSession } from './bulk-session.js';
import type { NativeSession } from './native-session.js';
import type { StoreSession } from './store.js';

function refusing(what: string): () => never {
  return () => {
    throw new QueryError(`This store cannot ${what}.`);
  };
}

const NO_BULK: BulkSession = { write: refusing('update or increment by query'), upsert: refusing('upsert') };

export const bulkOf = (session: StoreSession): BulkSession => session.bulk ?? NO_BULK;

export function nativeOf({ native }: StoreSession): Required<NativeSession> {
  return {
    compile: (query) => native.compile(query),
    describe: (query) =>
      native.describe?.(query) ?? { parameters: native.compile(query), writes: query.writes, models: [] },
    run: (request) => native.run(request),
    explain: (request) => native.explain(request),
    prepareWrite: native.prepareWrite?.bind(native) ?? refusing('write with a query in its own language'),
    async stream(request) {
      if (native.stream) return native.stream(request);
      const pages = [await native.run(request)];
      return { read: async () => pages.pop(), close: async () => {} };
    },
  };
}
