import { rule } from '../option-rules.js';
import { describeValue } from '../wording.js';
import type { Fields, GivenFields, Offered } from './class-fields.js';
import { checkClassOptions, checkField, modelError } from './declaration-rules.js';
import type { Class, ClassDeclaration, ClassOptions, FieldDeclaration } from './declarations.js';
import type { FieldName, HasHiddenMembers } from './field-types.js';
import { declarationOf, register } from './registry.js';

/** Names the superclass, which the compiler cannot find by itself, so that it demands every other field. */
export interface Extends<Base> {
  readonly extends?: Class<Base>;
}

/** The options of the class `T`. */
export type OptionsFor<T> = ClassOptions<T, FieldName<T> | (HasHiddenMembers<T> extends true ? string & {} : never)>;

// With one of these options the superclass is known: only a root class can have the last three.
type KnowsBase<Option> = [Option & ('extends' | 'primaryKey' | 'version' | 'view')] extends [never] ? false : true;

/**
 * Makes a class persistent. The compiler checks the fields against the class. A subclass declares only its own.
 *
 * ```ts
 * persistent(Forum, { name: field.string(), topics: field.set(() => Topic, { mappedBy: 'forum' }) });
 * persistent(PrivateForum, { password: field.string() });
 * ```
 */
export function persistent<
  T extends object,
  Given extends string = never,
  Option extends keyof ClassOptions | 'extends' = never,
  Base extends object = object,
>(
  cls: Class<T>,
  fields: Record<Given, unknown> & NoInfer<GivenFields<T, Given, Base, KnowsBase<Option>> & Offered<T>>,
  options?: Partial<Record<Option, unknown>> & NoInfer<OptionsFor<T>> & Extends<Base>,
): void {
  refuseAccessors(cls, fields);
  declare('persistent', cls, fields, options);
}

// A managed object hides the getter, so a change to what lies behind it would be lost.
function refuseAccessors(cls: Class, fields: object): void {
  for (const [name, declaration] of Object.entries<Partial<FieldDeclaration> | undefined>({ ...fields })) {
    if (declaration?.kind === 'transient' || !hasGetter(cls?.prototype as object | undefined, name)) continue;
    throw modelError(
      `${cls.name}.${name} is a getter, so it cannot be stored. Declare the property that it reads, which cannot be #private.`,
    );
  }
}

function hasGetter(prototype: object | undefined, name: string): boolean {
  if (!prototype || prototype === Object.prototype) return false;
  return (
    !!Object.getOwnPropertyDescriptor(prototype, name)?.get ||
    hasGetter(Object.getPrototypeOf(prototype) as object, name)
  );
}

/** Declares a value class, whose instances have no identity and are stored in the columns of their owner. */
export function embeddable<T extends object, Base extends object = object>(
  cls: Class<T>,
  fields: NoInfer<Fields<T, Base>>,
  options?: NoInfer<Pick<ClassOptions<T>, 'construct'>> & Extends<Base>,
): void {
  declare('embeddable', cls, fields, options);
}

/** Checks and records a declaration. */
export function declare(
  kind: ClassDeclaration['kind'],
  cls: Class,
  fields: object,
  options: ClassOptions & Extends<object> = {},
): void {
  if (typeof cls !== 'function' || !cls.prototype) {
    throw modelError(`${kind}() takes a class first, not ${describeValue(cls)}.`);
  }
  checkClassOptions(cls.name, kind, options);
  const name = options.name ?? cls.name;
  if (!name) throw modelError(`An anonymous class needs the option 'name'.`);
  if (declarationOf(cls)) throw modelError(`${name} is already declared.`);
  if (options.extends && !(cls.prototype instanceof options.extends)) {
    throw modelError(`${name} does not extend ${options.extends.name}, which its option 'extends' names.`);
  }
  if (!rule.object.accepts(fields)) throw modelError(`The fields of ${name} must be an object.`);
  const declared = { ...fields } as ClassDeclaration['fields'];
  for (const [fieldName, declaration] of Object.entries(declared)) {
    if (fieldName === '__proto__' || fieldName === 'constructor') {
      throw modelError(`${name} cannot have a field named '${fieldName}'.`);
    }
    checkField(`${name}.${fieldName}`, declaration);
  }
  register({ kind, class: cls, name, fields: declared, options });
}
