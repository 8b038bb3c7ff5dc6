// What an identifier macro names: {Class}, {Class.field} or {Class.field.subfield}.
import { QueryError, type QueryErrorDetails } from '@tsdo/spec';
import { isCollection, nearestName, unconverted, type ClassModel, type Slot, type ValueType } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import { keySlot, scalarSlot, type SlotMapping } from '../mapping/slots.js';
import type { Column, Table } from '../mapping/tables.js';

export interface MacroTarget {
  readonly table: Table;
  readonly column?: Column;
  /** The type of the column's values, converter included. */
  readonly type?: ValueType;
}

/** Something that a path can end at, or go on from. */
interface Step {
  readonly label: string;
  readonly target: MacroTarget | undefined;
  readonly parts: () => Map<string, Step>;
}

const NO_PARTS = (): Map<string, Step> => new Map();

/** `where` locates the macro in its query. */
export function macroTarget(
  mapping: Mapping,
  model: ClassModel,
  path: readonly string[],
  where: QueryErrorDetails = {},
): MacroTarget {
  let step = classStep(mapping, model);
  for (const name of path) {
    const parts = step.parts();
    const next = parts.get(name);
    if (!next) {
      const suggestion = nearestName(name, parts.keys());
      throw new QueryError(`${step.label} has no column or table for '${name}'.`, { ...where, suggestion });
    }
    step = next;
  }
  if (step.target) return step.target;
  throw new QueryError(
    `${step.label} has several columns. Name one of its parts: ${[...step.parts().keys()].join(', ')}.`,
    where,
  );
}

function classStep(mapping: Mapping, model: ClassModel): Step {
  const table = mapping.tableOf(model);
  const parts = (): Map<string, Step> => {
    const { table: rootTable, version, discriminator, keyless } = mapping.hierarchy(model);
    const steps = new Map<string, Step>();
    if (!keyless) {
      const key = keyStep(`The key of ${model.name}`, model, table.primaryKey);
      steps.set('this', key).set('id', key);
      if (model.keyFields.length === 0) steps.set(rootTable.primaryKey[0].name, key);
    }
    if (version) steps.set('jdo_version', columnStep(version));
    if (discriminator) steps.set('jdo_class', columnStep(discriminator));
    for (const field of model.fields) {
      if (field.kind !== 'value' && field.mappedBy) continue;
      if (!isCollection(field)) steps.set(field.name, slotStep(field, mapping.field(field)));
      else {
        const { table: own, owner, position, key, element } = mapping.collection(field);
        const inner = new Map([
          ['owner', keyStep(`The owner of ${field.label}`, field.owner, owner.columns)],
          [key ? 'value' : 'element', slotStep(field.element, element)],
        ]);
        if (position) inner.set('position', columnStep(position));
        if (key) inner.set('key', slotStep(field.key!, key));
        steps.set(field.name, { label: field.label, target: { table: own }, parts: () => inner });
      }
    }
    return steps;
  };
  return { label: model.name, target: { table }, parts };
}

function columnStep(column: Column): Step {
  const { label, type } = column.definition;
  return slotStep({ label, type }, scalarSlot(column));
}

function slotStep({ label, type }: Pick<Slot, 'label' | 'type'>, { columns, members }: SlotMapping): Step {
  if (type.kind === 'object') return keyStep(label, type.model, columns);
  const inner = unconverted(type);
  if (inner.kind !== 'embedded')
    return { label, target: { table: columns[0].table, column: columns[0], type }, parts: NO_PARTS };
  const parts = (): Map<string, Step> =>
    new Map(inner.members.map((member, i) => [member.name, slotStep(member, members![i])]));
  return { label, target: undefined, parts };
}

/** Columns that hold a key of `model`. Its parts go by the names of the key fields. */
function keyStep(label: string, model: ClassModel, columns: readonly Column[]): Step {
  const parts = (): Map<string, Step> => {
    const left = [...columns];
    return new Map(
      model.keyFields.map((field) => {
        const count = field.kind === 'ref' ? field.type.model.keyParts.length : 1;
        return [field.name, slotStep(field, keySlot(left.splice(0, count)))];
      }),
    );
  };
  const [only] = parts().values();
  return { label, target: columns.length > 1 ? undefined : (only ?? columnStep(columns[0])).target, parts };
}
