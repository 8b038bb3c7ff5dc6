// Writes a query as text that parses back to the same tree.
import {
  PRECEDENCE,
  type Declaration,
  type QuerySyntax,
  type ResultSyntax,
  type Syntax,
  type TypeName,
} from './syntax.js';
import { isKeyword, PRIMITIVES } from './tokens.js';

const UNARY = Math.max(...PRECEDENCE.values()) + 1;
const PRIMARY = UNARY + 1;

export function printQuery(query: QuerySyntax): string {
  const { unique, result, into, from, filter, variables, parameters, imports, grouping, ordering, range } = query;
  const { writes, assignments } = query;
  const declared = ({ type, name }: Declaration): string => `${type.name} ${name}`;
  const terms = ordering?.map(
    ({ value, descending, nulls }) =>
      `${print(value)} ${descending ? 'descending' : 'ascending'}${nulls ? ` nulls ${nulls}` : ''}`,
  );
  return [
    writes ?? 'select',
    unique && 'unique',
    result && printResult(result),
    into && `into ${into.name}`,
    from && `${assignments ? '' : 'from '}${print(from.source, PRIMARY)}`,
    from?.alias,
    from?.subclasses === false && 'exclude subclasses',
    assignments && `set ${assignments.map(({ path, value }) => `${path.join('.')} = ${print(value)}`).join(', ')}`,
    filter && `where ${print(filter)}`,
    variables && `variables ${variables.map(declared).join('; ')}`,
    parameters && `parameters ${parameters.map(declared).join(', ')}`,
    imports?.map((name) => `import ${name}`).join('; '),
    grouping && `group by ${printAll(grouping.values)}`,
    grouping?.having && `having ${print(grouping.having)}`,
    terms && `order by ${terms.join(', ')}`,
    range && `range ${printAll(range)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function printResult({ distinct, constructs, columns }: ResultSyntax): string {
  const list = columns.map(({ value, alias }) => `${print(value)}${alias ? ` as ${alias}` : ''}`).join(', ');
  // A field that is named as a keyword would be taken for one here.
  const safe = list.replace(
    /^(?:unique|distinct|into|from|exclude|where|variables|parameters|import|range)(?![\p{ID_Continue}$])/iu,
    (word) => (isKeyword(word) ? `this.${word}` : word),
  );
  return `${distinct ? 'distinct ' : ''}${constructs ? `new ${constructs.name}(${list})` : safe}`;
}

/** A package, which means nothing, keeps a class that is named as a keyword from being read as one. */
function className(name: string): string {
  return isKeyword(name) ? `$.${name}` : name;
}

function typeName({ name }: TypeName): string {
  return PRIMITIVES.includes(name) ? name : className(name);
}

function printAll(list: readonly Syntax[]): string {
  return list.map((each) => print(each)).join(', ');
}

function levelOf(syntax: Syntax): number {
  if (syntax.kind === 'binary' || syntax.kind === 'chain') return PRECEDENCE.get(syntax.operator)!;
  if (syntax.kind === 'instanceof') return PRECEDENCE.get(syntax.kind)!;
  if (syntax.kind === 'unary' || syntax.kind === 'cast' || syntax.kind === 'number') return UNARY;
  return syntax.kind === 'if' ? 0 : PRIMARY;
}

/** In brackets if it binds less than `least`. */
function print(syntax: Syntax, least = 0): string {
  const level = levelOf(syntax);
  if (level < least) return `(${print(syntax)})`;
  switch (syntax.kind) {
    case 'name':
      return syntax.name;
    case 'class':
      return className(syntax.name);
    case 'parameter':
      return `:${syntax.name}`;
    case 'literal':
      return JSON.stringify(syntax.value);
    case 'number':
      return syntax.text;
    case 'member':
      return `${print(syntax.owner, PRIMARY)}.${syntax.name}`;
    case 'call':
      return `${print(syntax.owner, PRIMARY)}.${syntax.name}(${printAll(syntax.args)})`;
    case 'unary':
      return `${syntax.operator}${print(syntax.operand, syntax.operand.kind === 'unary' ? PRIMARY : UNARY)}`;
    case 'cast':
      return `(${typeName(syntax.type)}) ${print(syntax.operand, syntax.operand.kind === 'unary' ? PRIMARY : UNARY)}`;
    case 'binary': {
      // A `<` after the name of a class would open type arguments.
      const left = print(syntax.left, syntax.left.kind === 'instanceof' ? PRIMARY : level);
      return `${left} ${syntax.operator} ${print(syntax.right, level + 1)}`;
    }
    case 'chain':
      return syntax.operands.map((operand) => print(operand, level + 1)).join(` ${syntax.operator} `);
    case 'instanceof':
      return `${print(syntax.operand, level)} instanceof ${typeName(syntax.type)}`;
    case 'if':
      return `if (${print(syntax.condition)}) ${print(syntax.ifTrue, 1)} else ${print(syntax.ifFalse)}`;
    case 'aggregate':
      return `${syntax.name}(${syntax.distinct ? 'distinct ' : ''}${print(syntax.operand)})`;
    case 'subquery':
      return `(${printQuery(syntax.query)})`;
  }
}
