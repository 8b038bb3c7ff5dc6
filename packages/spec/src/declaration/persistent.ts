import { rule } from '../option-rules.js';
import { describeValue } from '../wording.js';
import { checkClassOptions, checkField, modelError } from './declaration-rules.js';
import type { Class, ClassDeclaration, ClassOptions } from './declarations.js';
import type { FieldName, Fields } from './field-types.js';
import { declarationOf, register } from './registry.js';

/** Tells the compiler which fields a superclass has declared; it cannot find a class's superclass by itself. */
export interface Extends<Base> {
  readonly extends?: Class<Base>;
}

/**
 * Makes a class persistent. The compiler checks the fields against the class.
 *
 * ```ts
 * persistent(Forum, { name: field.string(), topics: field.set(() => Topic, { mappedBy: 'forum' }) });
 * persistent(PrivateForum, { password: field.string() }, { extends: Forum });
 * ```
 */
export function persistent<T extends object, Base extends object = object>(
  cls: Class<T>,
  fields: NoInfer<Fields<T, Base>>,
  options?: NoInfer<ClassOptions<T, FieldName<T>>> & Extends<Base>,
): void {
  declare('persistent', cls, fields, options);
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
