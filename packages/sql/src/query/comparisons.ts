// Comparisons, written so that the indexes that exist can serve them.
import { freeVariables, isOperation, type ExpressionOf, type Rows } from '@tsdo/jdoql';
import type { Table } from '../mapping/tables.js';
import { areEqual } from '../read/equality.js';
import { orderKey } from '../read/ordering.js';
import type { SqlContext } from '../session/context.js';
import { indexedComparisons } from './indexed-terms.js';
import type { Lists } from './lists.js';
import { FALSE, isGiven, isNull, joined, kindOf, nullAsWhole, sqlOf, type Condition } from './operands.js';
import type { Translator } from './translator.js';

export class Comparisons {
  readonly #context: SqlContext;
  readonly #translator: Translator;
  readonly #table: Table;
  readonly #lists: Lists | undefined;

  /** `table` is that of the candidates. The SQL of an index or a check has no `lists`, and no lookups through them. */
  constructor(context: SqlContext, translator: Translator, table: Table, lists: Lists | undefined) {
    this.#context = context;
    this.#translator = translator;
    this.#table = table;
    this.#lists = lists;
  }

  /** With `exact`, false and null are told apart. */
  write({ operator, operands }: ExpressionOf<'operation'>, exact: boolean): Condition {
    const transient = operands.findIndex((each) => each.kind === 'parameter' && each.use.transient);
    if (transient >= 0) {
      const other = operands[1 - transient];
      const operand = isGiven(other) ? undefined : nullAsWhole(this.#translator.operand(other));
      return operand?.nullable
        ? { sql: `${sqlOf(operand)[0]} <> ${sqlOf(operand)[0]}`, nullable: true }
        : { sql: FALSE, nullable: false };
    }
    const known = isGiven(operands[0]) ? 1 : 0;
    const first = this.#translator.operand(operands[known]);
    const second = this.#translator.operand(operands[1 - known], first);
    const [a, b] = (known === 0 ? [first, second] : [second, first]).map((each) => (exact ? nullAsWhole(each) : each));
    const tests = first.parts.map((part, i) => {
      const { dialect } = this.#context;
      const other = second.parts[i].type;
      const type = !isGiven(operands[1 - known]) && dialect.query.lobs?.is(other) ? other : part.type;
      const [x, y] = [a, b].map(({ parts }) => parts[i].sql);
      if (operator === '==') return areEqual(dialect, x, y, type);
      return `${orderKey(dialect, x, type)} ${operator} ${orderKey(dialect, y, type)}`;
    });
    if (isGiven(operands[1 - known]) && tests.length === 1) {
      const seen =
        operator === '=='
          ? '='
          : known === 0
            ? operator
            : operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
      tests.push(...indexedComparisons(this.#context, this.#table, sqlOf(first)[0], seen, sqlOf(second)[0]));
    }
    const [changed, constant] = [operands[known], operands[1 - known]];
    if (operator === '==' && !exact && isOperation(changed, 'toLowerCase') && isGiven(constant)) {
      const lookup = this.#lists?.lowerCaseLookup(this.#translator.operand(changed.operands[0]).parts[0], constant);
      if (lookup) tests.unshift(lookup);
    }
    if (operator === '==' && a.nullable && b.nullable)
      return { sql: joined([joined(tests, 'AND'), joined([isNull(a), isNull(b)], 'AND')], 'OR'), nullable: true };
    return { sql: joined(tests, 'AND'), nullable: a.nullable || b.nullable };
  }

  /** The dialect's own test of a JSON array, if the rows are its elements that equal a constant. */
  jsonContains({ ranges: [{ variable, source }], condition }: Rows): string | undefined {
    const { json } = this.#context.dialect.query;
    if (source.kind !== 'json' || !json?.contains || !condition || !isOperation(condition, '==')) return undefined;
    const [element, value] = condition.operands;
    const [own, ...path] = isOperation(element, 'jsonMember') ? element.operands : [];
    const isElement = own?.kind === 'variable' && own.variable === variable && path.length === 0;
    if (
      !isElement ||
      freeVariables(value).has(variable) ||
      element.type.kind !== kindOf(value.type).replace(/string|enum/, 'text')
    )
      return undefined;
    const [array, wanted] = [this.#translator.operand(source.array), this.#translator.operand(value)];
    return wanted.nullable ? undefined : json.contains(sqlOf(array)[0], sqlOf(wanted)[0], element.type.kind as 'text');
  }
}
