// What a name means, in JDO's order: parameter or declared variable, field, class, and last of all implicit variable.
import type { QueryError } from '@tsdo/spec';
import { isCollection, nearestName, withSubclasses, type ClassModel } from '@tsdo/spec/spi';
import { queryError, visitSyntax, type Place, type Syntax, type SyntaxOf } from '../syntax/syntax.js';
import type { Expression, Source, Type, Variable } from '../tree.js';
import { hasAggregate } from '../walk.js';
import { asCollection, elementTypeOf, sourceOf, variableOf, type Term } from './collections.js';
import type { Names } from './names.js';
import { memberOf } from './operators.js';
import type { Scope } from './scope.js';
import { describe, describeType, familyOf, plainType } from './types.js';

type CheckTerm = (syntax: Syntax, scope: Scope) => Term;
type Call = SyntaxOf<'call'>;

const MAX_BINDING_DEPTH = 50;

function fieldNames(type: Type): string[] {
  const plain = plainType(type);
  if (plain.kind === 'embedded') return plain.members.map(({ name }) => name);
  return plain.kind === 'object' && !plain.asId ? [...plain.model.fieldsByName.keys()] : [];
}

/** A field of an object or a member of an embedded value, if it has one of this name. */
export function fieldOf(owner: Expression, name: string): Term | undefined {
  const type = plainType(owner.type);
  if (type.kind === 'embedded') {
    const index = fieldNames(type).indexOf(name);
    return index < 0 ? undefined : memberOf(owner, index);
  }
  const field = type.kind === 'object' && !type.asId ? type.model.fieldsByName.get(name) : undefined;
  if (!field) return undefined;
  return isCollection(field)
    ? { kind: 'stored', owner, field }
    : { kind: 'field', operand: owner, field, type: field.type };
}

export function unknownField(owner: Expression, name: string, at: Place, alsoKnown: string[] = []): QueryError {
  const type = plainType(owner.type);
  const suggestion = nearestName(name, [
    ...fieldNames(type),
    ...alsoKnown,
    ...(familyOf(type) === 'text' ? ['length'] : []),
  ]);
  if (type.kind === 'embedded') return queryError(`${type.name} has no field '${name}'.`, at, suggestion);
  if (type.kind !== 'object' || type.asId)
    return queryError(`There is no field '${name}' in ${describe(owner)}.`, at, suggestion);
  const having: ClassModel | undefined = withSubclasses(type.model).find((each) => each.fieldsByName.has(name));
  if (having)
    return queryError(
      `${type.model.name} has no field '${name}'. Reach it with a cast: ((${having.name}) …).${name}`,
      at,
    );
  const why = type.model.propertyNames.has(name) ? ' that is stored' : '';
  return queryError(`${type.model.name} has no field '${name}'${why}.`, at, suggestion);
}

export class Resolver {
  readonly #names: Names;
  readonly #term: CheckTerm;

  constructor(names: Names, term: CheckTerm) {
    this.#names = names;
    this.#term = term;
  }

  /** What the name means if it is a parameter, a declared variable or a field. */
  local(name: string, at: Place, scope: Scope): Term | undefined {
    const self = variableOf(scope.self);
    if (name === 'this') return self;
    for (const each of scope.chain()) {
      if (each.alias?.name === name) return variableOf(each.alias);
      if (each.declared.has(name)) return this.#variable(name, at, each);
    }
    return this.#names.declaredParameters.has(name) ? this.#names.parameter(name, at) : fieldOf(self, name);
  }

  resolve(name: string, at: Place, scope: Scope): Term | undefined {
    const { type } = scope.self;
    const known =
      this.local(name, at, scope) ??
      (type.kind === 'object' ? this.#names.ownConstant(type.model, name, at) : undefined);
    if (known) return known;
    const column = scope.columns.get(name);
    if (column && scope.clause !== 'result' && hasAggregate(column))
      throw queryError(`'${name}' is an aggregate, which cannot stand here.`, at);
    if (column) return column;
    const owner = scope.chain().findLast((each) => each.binders.has(name) && each.declared.size === 0);
    return this.#names.constantHolder(name, at) ?? (owner && this.#variable(name, at, owner));
  }

  unknownName(name: string, at: Place, scope: Scope): QueryError {
    if (scope.declared.size > 0 && scope.binders.has(name))
      return queryError(
        `The variable '${name}' is not declared. A query declares all its variables, or none.`,
        at,
        nearestName(name, scope.declared.keys()),
      );
    const known = scope
      .chain()
      .flatMap((each) => [
        ...each.declared.keys(),
        ...each.binders.keys(),
        ...each.columns.keys(),
        each.alias?.name ?? 'this',
      ]);
    return unknownField(variableOf(scope.self), name, at, [
      ...known,
      ...this.#names.declaredParameters.keys(),
      'Math',
      'JDOHelper',
    ]);
  }

  #variable(name: string, at: Place, scope: Scope): Expression {
    let variable: Variable | undefined = scope.variables.get(name);
    if (!variable) scope.variables.set(name, (variable = { name, at, type: this.#typeOf(name, at, scope) }));
    return variableOf(variable);
  }

  #typeOf(name: string, at: Place, scope: Scope): Type {
    const declared = scope.declared.get(name);
    if (declared?.kind === 'object') return { kind: 'object', model: declared.model };
    if (!declared) this.#refuseTypo(name, at, scope);
    if (scope.resolving.has(name) || scope.resolving.size > MAX_BINDING_DEPTH)
      throw queryError(`The type of the variable '${name}' cannot be told. Declare it with declareVariables().`, at);
    scope.resolving.add(name);
    // Variables may bind each other in a circle, so a collection that needs no other unknown one goes first.
    const calls = (scope.binders.get(name) ?? []).filter(
      ({ owner }) => !mentions(owner, (each) => scope.resolving.has(each)),
    );
    const sourcesOf = (chosen: readonly Call[]): Source[] =>
      chosen.flatMap((call) => {
        const collection = asCollection(this.#term(call.owner, scope), call.name);
        return (collection && sourceOf(collection, call.name, this.#names, call.at)) ?? [];
      });
    const fieldAmong = (found: Source[]): Source | undefined => found.find(({ kind }) => kind === 'field');
    const ready = calls.filter(({ owner }) => !mentions(owner, (each) => this.#isOpen(each, scope)));
    const sources = sourcesOf(ready.length > 0 ? ready : calls);
    // A parameter tells less than a field does, and nothing at all before it has a value.
    const source =
      fieldAmong(sources) ?? fieldAmong(sourcesOf(this.#outsideCircles(calls, ready, scope))) ?? sources[0];
    scope.resolving.delete(name);
    if (!source && !declared) throw unknownField(variableOf(scope.self), name, at);
    if (!source) throw queryError(`The variable '${name}' holds values, so a contains() must bind it.`, at);
    const type = elementTypeOf(source);
    if (!declared || declared.kind === 'any' || type.kind === 'null' || source.kind === 'json') return type;
    const family = familyOf({ kind: declared.kind } as Type);
    if (family === familyOf(type) || (family === 'text' && /^(uuid|plain)/.test(familyOf(type)))) return type;
    throw queryError(`The variable '${name}' is declared otherwise than its values, each ${describeType(type)}.`, at);
  }

  /** Whether the name is a variable of the scope whose type is yet to be told from what binds it. */
  #isOpen(name: string, scope: Scope): boolean {
    if (!scope.binders.has(name) || scope.variables.has(name)) return false;
    if (scope.declared.size > 0) return scope.declared.has(name) && scope.declared.get(name)!.kind !== 'object';
    return !(
      name === 'this' ||
      this.#names.declaredParameters.has(name) ||
      scope.chain().some((each) => each.alias?.name === name || each.declared.has(name) || each.variables.has(name)) ||
      fieldOf(variableOf(scope.self), name)
    );
  }

  /** The calls beside those that are `ready` whose variables can be told without any that is being worked out. */
  #outsideCircles(calls: readonly Call[], ready: readonly Call[], scope: Scope): Call[] {
    if (ready.length === 0) return [];
    const blocked = new Map([...scope.resolving].map((name) => [name, true]));
    const isClear = ({ owner }: Call, depth: number): boolean =>
      !mentions(owner, (name) => {
        if (!this.#isOpen(name, scope)) return false;
        if (!blocked.has(name)) {
          blocked.set(name, true);
          if (depth < MAX_BINDING_DEPTH)
            blocked.set(name, !scope.binders.get(name)!.some((call) => isClear(call, depth + 1)));
        }
        return blocked.get(name)!;
      });
    const tried = new Set(ready);
    return calls.filter((call) => !tried.has(call) && isClear(call, scope.resolving.size));
  }

  /** As a variable, the misspelt field in `:ids.contains(nmae)` would match every candidate. */
  #refuseTypo(name: string, at: Place, scope: Scope): void {
    if (scope.mentions.get(name) !== 1) return;
    const self = variableOf(scope.self);
    const meant = nearestName(
      name,
      fieldNames(self.type).filter((each) => 'type' in fieldOf(self, each)!),
    );
    const letters = (word: string): string => [...word.toLowerCase()].sort().join('');
    const isSlip = !!meant && name.length > 2 && (meant.length !== name.length || letters(meant) === letters(name));
    if (isSlip || scope.binders.get(name)![0].owner.kind === 'parameter') throw unknownField(self, name, at);
  }
}

function mentions(syntax: Syntax, isWanted: (name: string) => boolean): boolean {
  let found = false;
  visitSyntax({ filter: syntax }, (each) => (found ||= each.kind === 'name' && isWanted(each.name)));
  return found;
}
