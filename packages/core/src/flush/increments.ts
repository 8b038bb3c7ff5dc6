// Increments are written as updates by query, so the store adds to the value that it has.
import { CompiledQuery, NOWHERE as at, type Syntax } from '@tsdo/jdoql';
import { storedIdentity, type ClassModel, type ValueField } from '@tsdo/spec/spi';
import { readRows } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import type { ManagedObject } from '../objects/managed-object.js';
import { withIncrement } from '../objects/increment.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { groupBy } from '../primitives/group-by.js';
import type { StoredObject } from '../store/store.js';
import { conflictError, failedChecks } from './checks.js';
import type { Increment } from './writes.js';

const MAX_RUN = 256;
const MAX_QUERIES = 64;

const queries = new WeakMap<ClassModel, Map<string, CompiledQuery>>();
/** The increments of objects whose timestamps were those of their rows. */
const upToDate = new WeakSet<Increment>();

export async function writeIncrements(work: UnitOfWork, increments: readonly Increment[]): Promise<void> {
  for (const run of runsOf(increments)) await writeRun(work, run);
}

/** Gives loaded objects the sums that the store has made, which count the increments of other transactions too. */
export async function showSums(work: UnitOfWork, increments: readonly Increment[]): Promise<void> {
  for (const [root, group] of groupBy(increments, ({ managed }) => managed.model.root)) {
    // Without a version, only the old values can show later that an assignment rests on an older read.
    const loaded = root.version.strategy === 'state-image' ? [] : group.filter(({ managed }) => managed.loaded);
    if (loaded.length === 0) continue;
    const lazyFields = [...new Set(loaded.flatMap(({ fields }) => fields.filter(({ lazy }) => lazy)))];
    const rows = await readRows(
      work,
      root,
      loaded.map(({ managed }) => managed.key!),
      { lazyFields, exemptions: TENANT_ONLY },
    );
    loaded.forEach((each, i) => showSum(each, rows[i]!));
  }
}

/** Objects with the same amounts, in the order of their keys, so that racing transactions cannot deadlock. */
function runsOf(increments: readonly Increment[]): Increment[][] {
  const order = (a: unknown, b: unknown): number =>
    (a as string) < (b as string) ? -1 : (a as string) > (b as string) ? 1 : 0;
  const sorted = increments.toSorted(
    ({ managed: a }, { managed: b }) =>
      order(a.model.root.name, b.model.root.name) || order(storedIdentity(a.key), storedIdentity(b.key)),
  );
  const kindOf = ({ managed, fields, amounts, raisesVersion }: Increment): string =>
    `${managed.model.name} ${raisesVersion} ${fields.map(({ index }) => index).join()} ${amounts.join()}`;
  const runs: Increment[][] = [];
  for (const each of sorted) {
    const run = runs.at(-1);
    if (run && run.length < MAX_RUN && kindOf(run[0]) === kindOf(each)) run.push(each);
    else runs.push([each]);
  }
  return runs;
}

/** Its parameters are the amounts, by their positions, and `objects`. */
function queryFor(model: ClassModel, fields: readonly ValueField[]): CompiledQuery {
  const known = queries.get(model) ?? queries.set(model, new Map()).get(model)!;
  const id = fields.map(({ index }) => index).join();
  if (known.has(id)) return known.get(id)!;
  const self: Syntax = { kind: 'name', name: 'this', at };
  const parameter = (name: string): Syntax => ({ kind: 'parameter', name, at });
  const sumOf = ({ name, nullable }: ValueField, i: number): Syntax => {
    const stored: Syntax = { kind: 'member', owner: self, name, at };
    const left: Syntax = nullable
      ? { kind: 'call', owner: stored, name: 'orElse', args: [{ kind: 'number', text: '0', at }], at }
      : stored;
    return { kind: 'binary', operator: '+', left, right: parameter(`${i}`), at };
  };
  const syntax = {
    writes: 'update',
    assignments: fields.map((field, i) => ({ path: ['this', field.name], value: sumOf(field, i), at })),
    filter: { kind: 'call', owner: parameter('objects'), name: 'contains', args: [self], at },
  } as const;
  const classes = { modelOf: () => undefined, classNamed: () => undefined, names: () => [] };
  if (known.size >= MAX_QUERIES) known.clear();
  return known.set(id, new CompiledQuery({ syntax, candidate: model.name }, model, classes)).get(id)!;
}

async function writeRun(work: UnitOfWork, run: readonly Increment[]): Promise<void> {
  const [
    {
      managed: { model },
      fields,
      amounts,
      raisesVersion,
    },
  ] = run;
  const given = new Map(Object.entries(amounts)).set(
    'objects',
    run.map(({ managed }) => managed.object),
  );
  const [query, values] = queryFor(model, fields).bind({
    values: given,
    imports: new Map(),
    classOfId: () => undefined,
  });
  const keys = run.map(({ managed }) => managed.key!);
  const stamped =
    raisesVersion && model.version.strategy === 'timestamp' ? run.filter(({ managed }) => managed.loaded) : [];
  const { count, changed } = await work.session.bulk.write({
    query,
    parameters: query.uses.map((use) => (use.form === 'list' ? keys : values.get(use))),
    constants: [],
    keepsVersions: !raisesVersion,
    keys,
    held: () => stamped.map(({ managed }) => managed.key!),
  });
  if (count < run.length)
    throw conflictError(
      work,
      await failedChecks(
        work,
        run.map(({ managed }) => ({ managed, version: undefined, image: undefined })),
      ),
    );
  const before = new Map(changed.map(({ key, version }) => [storedIdentity(key), version]));
  for (const each of stamped)
    if (before.get(storedIdentity(each.managed.key)) === each.managed.version) upToDate.add(each);
}

/** The object's version stays behind the row's if others have changed that, so that an assignment conflicts. */
function showSum(increment: Increment, row: StoredObject): void {
  const { managed, fields, raisesVersion } = increment;
  if (managed.state === 'transient' || !managed.loaded) return;
  for (const field of fields) {
    const { index } = field;
    const { change } = managed;
    if (change) change.before[index] = row.values[index];
    if ((change?.written[index] ?? 'incremented') === 'incremented')
      managed.reset(field, withIncrement(managed, field, row.values[index]));
  }
  if (upToDate.has(increment)) setVersion(managed, row.version);
  else if (raisesVersion && managed.model.version.strategy === 'number') setVersion(managed, managed.version! + 1);
}

function setVersion(managed: ManagedObject, version: number | undefined): void {
  const { field } = managed.model.version;
  managed.version = version;
  if (field) managed.reset(field, version);
}
