// The JDOQL that a model declares for its indexes and checks: a condition or a value of one object, without parameters.
import { QueryError } from '@tsdo/spec';
import { modelOf, relatedModels, type ClassModel } from '@tsdo/spec/spi';
import type { Arguments } from './check/arguments.js';
import type { Classes } from './check/names.js';
import { CompiledQuery } from './compiled-query.js';
import { Evaluator } from './evaluate/evaluator.js';
import type { Objects } from './evaluate/objects.js';
import { identifierFor } from './evaluate/order.js';
import { printQuery } from './syntax/print.js';
import type { CheckedQuery, ParameterValues } from './tree.js';

const NO_ARGUMENTS: Arguments = { values: new Map(), imports: new Map(), classOfId: () => undefined };

/** A `filter` is a condition, and a `result` one or more values. With neither, every object of the class meets it. */
export interface RowText {
  readonly filter?: string;
  readonly result?: string;
}

function classesAround(model: ClassModel): Classes {
  const named = (name: string): ClassModel | undefined =>
    [...relatedModels([model])].find((each) => each.name === name);
  return {
    modelOf: (given) => (typeof given === 'string' ? named(given) : modelOf(given)),
    classNamed: (name) => named(name)?.class,
    names: () => [...relatedModels([model])].map(({ name }) => name),
  };
}

/** Its constructor throws a `QueryError` for a text that is not valid. */
export class RowQuery {
  readonly query: CheckedQuery;
  /** Those of the classes' constants that it names. */
  readonly values: ParameterValues;
  /** The text in one spelling. */
  readonly text: string;
  readonly isValue: boolean;

  constructor(model: ClassModel, text: RowText) {
    if ((text.filter ?? text.result)?.trim() === '') throw new QueryError('It is empty.');
    const compiled = new CompiledQuery({ ...text, candidate: model.name }, model, classesAround(model));
    if (compiled.parameters.length > 0) throw new QueryError('It cannot have parameters. Write the values out.');
    [this.query, this.values] = compiled.bind(NO_ARGUMENTS);
    this.text = printQuery({ ...compiled.syntax, from: undefined });
    this.isValue = text.result !== undefined;
  }

  /** A function of an object. It gives a text that is equal for equal values, or null for a null or an unmet condition. */
  identifier(objects: Objects): (object: object) => string | null {
    const { rows, columns } = this.query;
    const evaluator = new Evaluator(objects, this.values);
    const holds = rows.condition && evaluator.compile(rows.condition);
    const parts = (this.isValue ? columns : []).map(({ value }) => {
      const [compute, identify] = [evaluator.compile(value), identifierFor(value.type, objects)];
      return () => identify(compute());
    });
    return (object) => {
      evaluator.enter(rows.ranges, [object]);
      const ids = parts.map((part) => part());
      return (holds && holds() !== true) || ids.includes(null) ? null : JSON.stringify(ids);
    };
  }
}
