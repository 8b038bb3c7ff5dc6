// The computed indexes, the checks and the full-text indexes of a mapping's tables.
import { JSON_MEMBER } from '@tsdo/jdoql';
import { QueryError } from '@tsdo/spec';
import { modelError, type ClassModel, type IndexModel, type SearchModel } from '@tsdo/spec/spi';
import type { Mapping } from '../mapping/mapping.js';
import type { Column, Table, TableObject } from '../mapping/tables.js';
import { bareColumn, RowExpression } from './row-expression.js';

/** Fills `Table.objects`, once. Refuses JDOQL that no index or check can hold. */
export function addTableObjects(mapping: Mapping): void {
  mapping.derived(addTableObjects, () => {
    for (const { index, columns } of mapping.computedIndexes) addIndex(mapping, index, columns);
    for (const model of mapping.models)
      for (const [name, text] of Object.entries(model.options.checks ?? {})) addCheck(mapping, model, name, text);
    for (const { search } of mapping.models) if (search) addSearch(mapping, search);
    return true;
  });
}

function addIndex(mapping: Mapping, index: IndexModel, plain: readonly Column[]): void {
  const { model, unique, existing } = index;
  const terms = [...new Set(plain.map(({ definition }) => definition.label)), ...index.expressions].join(', ');
  const where = index.conditions.length > 0 ? ` where ${index.conditions.join(' and ')}` : '';
  const label = `${unique ? 'unique ' : ''}index of ${model.name} on ${terms}${where}`;
  const expressions = index.expressions.map((result) => compile(mapping, model, label, { result }));
  // A member of JSON may be compared as a number or as a string, and each needs an index of its own.
  const untyped = expressions.findIndex(({ query }) => query.columns[0].value.type === JSON_MEMBER);
  if (untyped >= 0 && !existing) {
    for (const cast of ['double', 'String']) {
      const typed = index.expressions.with(untyped, `(${cast}) (${index.expressions[untyped]})`);
      addIndex(mapping, { ...index, expressions: typed }, plain);
    }
    return;
  }
  const conditions = index.conditions.map((filter) => compile(mapping, model, label, { filter }));
  const columns = [...new Set([...plain, ...expressions.flatMap(columnsOf)])];
  if (expressions.some((each) => each.write().parts.some(({ type }) => type.kind === 'json')))
    throw modelError(`The ${label} is of JSON, which has no order. Index a member, as a string or a number.`);
  const table = tableOf(label, [...columns, ...conditions.flatMap(columnsOf)]);
  if (unique) conditions.push(...classCondition(mapping, model, table, label));
  table.addObject(
    {
      kind: 'index',
      declaredName: existing,
      label,
      unique,
      columns,
      write: (sqlOf = bareColumn) => ({
        terms: [
          ...plain.map((column) => ({ sql: column.sql, type: column.type, isColumn: true })),
          ...expressions
            .flatMap((each) => each.write(sqlOf).parts)
            .map(({ sql, type, column }) => ({
              sql,
              type,
              isColumn: !!column && sql === sqlOf(column) && !column.quirks?.expression,
            })),
        ],
        condition: conditions.map((each) => each.write(sqlOf).parts[0].sql).join(' AND ') || undefined,
      }),
    },
    [unique, plain.map(signatureOf), ...[expressions, conditions].map((some) => some.map(definitionOf))],
  );
}

function addCheck(mapping: Mapping, model: ClassModel, name: string, filter: string): void {
  const label = `check '${name}' of ${model.name} (${filter})`;
  const condition = compile(mapping, model, label, { filter });
  if (!mapping.dialect.ddl.check) throw modelError(`The ${label} cannot be made: this database lacks 'checks'.`);
  const columns = columnsOf(condition);
  const table = tableOf(label, columns);
  const dialect = mapping.dialect.ddl.forChecks?.(mapping.dialect);
  const isOfClass = classCondition(mapping, model, table, label);
  table.addObject(
    {
      kind: 'check',
      declaredName: name,
      label,
      unique: false,
      columns,
      write(sqlOf) {
        const [holds, applies] = [condition, ...isOfClass].map((each) => each.write(sqlOf, dialect).parts[0].sql);
        return { terms: [], condition: applies ? `NOT (${applies}) OR ${holds}` : holds };
      },
    },
    [condition, ...isOfClass].map(definitionOf),
  );
}

/** A view has no index, so it is searched as where the database has none. */
function addSearch(mapping: Mapping, { model, fields }: SearchModel): void {
  const label = `full-text index of ${model.name} on ${fields.map((field) => field.label).join(', ')}`;
  const columns = fields.map((field) => mapping.field(field).columns[0]);
  const table = tableOf(label, columns);
  if (!mapping.dialect.ddl.searchIndex || table.isView) return;
  const write: TableObject['write'] = () => ({ terms: [], condition: undefined });
  const definition = [columns, table.primaryKey].map((some) => some.map(signatureOf));
  table.addObject({ kind: 'search', declaredName: undefined, label, unique: false, columns, write }, definition);
}

function compile(
  mapping: Mapping,
  model: ClassModel,
  label: string,
  text: { filter: string } | { result: string },
): RowExpression {
  try {
    const expression = new RowExpression(mapping, model, text);
    if (columnsOf(expression).length === 0) throw new QueryError('It uses no field.');
    return expression;
  } catch (error) {
    throw error instanceof QueryError ? modelError(`The ${label} is not valid. ${error.message}`, error) : error;
  }
}

const columnsOf = (expression: RowExpression): readonly Column[] => expression.write().columns;
const signatureOf = ({ name, statedType, type }: Column): unknown => [
  [name, statedType, type.kind, type.length, type.precision, type.scale],
  [type.storedAs, type.collation, type.elements?.kind],
];

/** It leaves out how a server spells functions, so that a migration written on one release settles on another. */
function definitionOf(expression: RowExpression): unknown {
  const { columns, literals } = expression.write();
  return [expression.text, columns.map(signatureOf), literals.toSorted()];
}

function tableOf(label: string, columns: readonly Column[]): Table {
  const [{ table, definition }] = columns;
  const stray = columns.find((column) => column.table !== table);
  if (!stray) return table;
  throw modelError(
    `The ${label} uses ${definition.label} and ${stray.definition.label}, which are in different tables.`,
  );
}

/** The condition that a row is of the class, if the table holds other rows too. */
function classCondition(mapping: Mapping, model: ClassModel, table: Table, label: string): RowExpression[] {
  const { table: topmost } = mapping.hierarchy(model);
  if (table === topmost) return model.parent ? [new RowExpression(mapping, model)] : [];
  if (table === mapping.tableOf(model)) return [];
  throw modelError(
    `The ${label} uses the table of ${table.label}, which cannot tell a ${model.name}. Declare it there.`,
  );
}
