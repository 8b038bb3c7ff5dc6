// A read flushes first if it could otherwise miss a change. It dirty-checks only the fields that it can see, so that
// a query for each of many objects does not compare them all each time.
import {
  isCollection,
  targetOf,
  withSubclasses,
  type ClassModel,
  type FieldModel,
  type RelationField,
} from '@tsdo/spec/spi';
import { dirtyCheck, type FieldFilter } from '../objects/dirty-check.js';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { uniquesOf } from './uniques.js';
import { flush } from './flush.js';

/** What a read looks at in the store. */
export interface ReadScope {
  readonly hasSql?: boolean;
  /** The root classes of the objects. */
  readonly reads: ReadonlySet<ClassModel>;
  /** The fields that decide which rows it gives, or that it gives as values. */
  readonly fields?: ReadonlySet<FieldModel> | 'all';
}

/** Returns a promise only if it flushes. Without a scope, the read may look at any table. */
export function flushBeforeReading(work: UnitOfWork, scope?: ReadScope): Promise<void> | undefined {
  if (!work.active) return;
  const { changes } = work;
  // A view or an SQL fragment may show any table.
  const known = scope && !scope.hasSql && ![...scope.reads].some(({ view }) => view) ? scope : undefined;
  const visible = known && visibleFields(known);
  dirtyCheck(work, visible);
  const isNeeded =
    changes.orphans.size + changes.unresolvedRemovals.length > 0 ||
    (changes.size > 0 && (!known || concerns(changes.roots, known.reads)));
  // A value that was changed in place may have freed a unique value that a pending object takes.
  return isNeeded ? flush(work, { checks: visible && ((field) => visible(field) || isUnique(field)) }) : undefined;
}

function concerns(pending: ReadonlyMap<ClassModel, boolean>, reads: ReadonlySet<ClassModel>): boolean {
  const goesWithDeleted = (field: RelationField): boolean =>
    field.dependent || (field.mappedBy !== undefined && field.mappedBy.kind !== 'ref');
  for (const [root, mayDelete] of pending)
    if (reads.has(root) || (mayDelete && reaches([root], goesWithDeleted, reads))) return true;
  return false;
}

function visibleFields({ reads, fields = 'all' }: ReadScope): FieldFilter {
  return (field) => {
    if (fields === 'all' ? reads.has(field.owner.root) : fields.has(field)) return true;
    if (!isCollection(field)) return false;
    // A change to a collection of objects shows on its other side, and may make new objects persistent.
    const roots = [field.element.type, field.key?.type].flatMap((type) =>
      type?.kind === 'object' ? type.model.root : [],
    );
    return reaches(roots, (each) => !field.opposites.includes(each), reads);
  };
}

/** Whether one of the `wanted` hierarchies is among `roots`, or can be reached from them by the fields that `follows` accepts. */
function reaches(
  roots: readonly ClassModel[],
  follows: (field: RelationField) => boolean,
  wanted: ReadonlySet<ClassModel>,
): boolean {
  const reached = new Set(roots);
  for (const root of reached) {
    if (wanted.has(root)) return true;
    for (const field of withSubclasses(root).flatMap(({ fields }) => fields)) {
      const target = field.kind !== 'value' && follows(field) && targetOf(field);
      if (target) reached.add(target.root);
    }
  }
  return false;
}

function isUnique(field: FieldModel): boolean {
  return (
    field.kind === 'value' &&
    withSubclasses(field.owner).some((model) => uniquesOf(model).some(({ fields }) => fields.includes(field)))
  );
}
