// The declarations as standard decorators. They record exactly what `persistent()` and `embeddable()` do.
import { modelError } from './declaration/declaration-rules.js';
import type { Class, ClassDeclaration, ClassOptions, FieldDeclaration } from './declaration/declarations.js';
import { field as declarers, type FieldKinds } from './declaration/field.js';
import { declare, type OptionsFor } from './declaration/persistent.js';

// Compilers pass decorators an object that the members of a class share only where this symbol exists.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

const DECLARATION = Symbol.for('tsdo.declaration');
const FIELDS = Symbol.for('tsdo.fields');

interface Metadata {
  /** The decorated fields of a class and of those of its superclasses that are not declared themselves. */
  [FIELDS]?: ClassDeclaration['fields'];
}

function metadataOf(context: unknown): Metadata {
  const metadata = (context as { metadata?: Metadata } | undefined)?.metadata;
  if (metadata) return metadata;
  throw modelError(
    `These are standard decorators. Compile them with TypeScript 5.2 or later, without 'experimentalDecorators'.`,
  );
}

function defineOwn(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Keeps the value of an `accessor` in a property, as its private storage is missing from loaded objects. */
function asProperty(name: string): ClassAccessorDecoratorResult<object, unknown> {
  function store(this: object, value: unknown): void {
    defineOwn(this, name, value);
  }
  return { get: () => undefined, set: store, init: store };
}

function decoratorOf(declaration: FieldDeclaration): unknown {
  const decorator = (_: unknown, context: ClassMemberDecoratorContext): unknown => {
    const metadata = metadataOf(context);
    const { kind, name } = context;
    if ((kind !== 'field' && kind !== 'accessor') || context.static || context.private || typeof name !== 'string') {
      throw modelError(`${String(name)} cannot be a field: only a property of instances can, and not a #private one.`);
    }
    metadata[FIELDS] = { ...metadata[FIELDS], [name]: declaration };
    return kind === 'accessor' ? asProperty(name) : undefined;
  };
  return Object.assign(decorator, { [DECLARATION]: declaration });
}

const undecorated = (argument: unknown): unknown =>
  typeof argument === 'function' && DECLARATION in argument ? argument[DECLARATION] : argument;

/** The kinds of field as decorators. One can also be the element of a collection: `@field.list(field.string())`. */
export const field = Object.freeze(
  Object.fromEntries(
    Object.entries(declarers as unknown as Record<string, (...args: unknown[]) => FieldDeclaration>).map(
      ([kind, declarer]) => [kind, (...args: unknown[]) => decoratorOf(declarer(...args.map(undecorated)))],
    ),
  ),
) as unknown as FieldKinds<true>;

function classDecorator(kind: ClassDeclaration['kind'], first: unknown, context: unknown): unknown {
  const withOptions = (options: unknown) => (_: unknown, context: unknown) => {
    const metadata = metadataOf(context);
    const fields = metadata[FIELDS] ?? {};
    metadata[FIELDS] = {};
    // Another decorator may yet replace the class.
    (context as ClassDecoratorContext).addInitializer(function () {
      declare(kind, this, fields, options as ClassOptions | undefined);
    });
  };
  return typeof first === 'function' ? withOptions(undefined)(first, context) : withOptions(first);
}

type ClassDecorator<T> = (cls: Class<T>, context: { readonly kind: 'class' }) => void;

/**
 * Makes a class persistent, with the fields that are decorated.
 *
 * ```ts
 * \@persistent({ table: 'forums' })
 * class Forum {
 *   \@field.string() name = '';
 * }
 * ```
 */
export function persistent(cls: Class, context: { readonly kind: 'class' }): void;
export function persistent<T extends object>(options?: NoInfer<OptionsFor<T>>): ClassDecorator<T>;
export function persistent(first?: unknown, context?: unknown): unknown {
  return classDecorator('persistent', first, context);
}

/** Declares a value class, with the fields that are decorated. */
export function embeddable(cls: Class, context: { readonly kind: 'class' }): void;
export function embeddable<T extends object>(options?: NoInfer<Pick<ClassOptions<T>, 'construct'>>): ClassDecorator<T>;
export function embeddable(first?: unknown, context?: unknown): unknown {
  return classDecorator('embeddable', first, context);
}
