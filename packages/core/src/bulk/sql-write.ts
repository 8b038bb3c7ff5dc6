import { isCollection, targetOf, type ClassModel } from '@tsdo/spec/spi';
import { readRows } from '../fetch/reads.js';
import { TENANT_ONLY } from '../filters/manager-filters.js';
import type { ManagedObject } from '../objects/managed-object.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { groupBy } from '../primitives/group-by.js';
import type { NativeRequest, NativeWrite } from '../store/native-session.js';
import { allOrNothing } from './direct-write.js';
import { freeKeys, isAsSeen, showWritten } from './held-objects.js';

/** Runs a statement that may change any object of `affected`. The caller has flushed. */
export async function writeSql(
  work: UnitOfWork,
  request: NativeRequest,
  affected: readonly ClassModel[] | 'all',
): Promise<NativeWrite> {
  const models = affected === 'all' ? [...work.catalog.byName.values()] : affected;
  const roots = new Set(models.map(({ root }) => root));
  const own = work.context.all().filter(({ model }) => roots.has(model.root) && !model.view);
  const changed = own.filter(({ inStore, loaded }) => inStore && loaded);
  const write = await work.session.native.prepareWrite(request, affected === 'all' ? affected : [...roots]);
  return allOrNothing(work, async () => {
    const overtaken = await overtakenImages(work, changed);
    const written = await write();
    freeKeys(work, await storedAgain(work, own));
    await showWritten(work, {
      roots,
      affects: (field) =>
        (isCollection(field) && roots.has(field.owner.root)) || roots.has(targetOf(field)?.root as ClassModel),
      changed,
      // The statement raises no version unless it names one, so another version is another transaction's.
      wasOvertaken: (managed, { version }) =>
        overtaken.has(managed) || (version !== managed.version && !(written.namesVersion && isNext(managed, version!))),
    });
    return written;
  });
}

function isNext(managed: ManagedObject, version: number): boolean {
  return managed.model.version.strategy === 'timestamp' || version === managed.version! + 1;
}

/** Without a version, what another transaction did can be told from what the statement does only before it runs. */
async function overtakenImages(work: UnitOfWork, objects: readonly ManagedObject[]): Promise<Set<ManagedObject>> {
  const imaged = objects.filter(({ model }) => model.version.strategy === 'state-image');
  return new Set(await whose(work, imaged, (managed, row) => !isAsSeen(managed, row)));
}

/** The deleted objects whose keys have a row again. */
function storedAgain(work: UnitOfWork, objects: readonly ManagedObject[]): Promise<ManagedObject[]> {
  const deleted = objects.filter((managed) => managed.deleted && managed.key !== undefined);
  return whose(work, deleted, (_, row) => row !== undefined);
}

async function whose(
  work: UnitOfWork,
  objects: readonly ManagedObject[],
  accepts: typeof isAsSeen,
): Promise<ManagedObject[]> {
  const found: ManagedObject[][] = [];
  for (const [root, group] of groupBy(objects, ({ model }) => model.root)) {
    const rows = await readRows(
      work,
      root,
      group.map(({ key }) => key!),
      { latest: true, exemptions: TENANT_ONLY },
    );
    found.push(group.filter((managed, i) => accepts(managed, rows[i])));
  }
  return found.flat();
}
