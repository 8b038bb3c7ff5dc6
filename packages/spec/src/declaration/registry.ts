import type { Class, ClassDeclaration } from './declarations.js';

interface Registry {
  readonly byClass: WeakMap<Class, ClassDeclaration>;
  readonly inOrder: ClassDeclaration[];
}

// Shared through a global, so that two copies of this package see the same declarations.
const registry = ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for('tsdo.declarations.v1')] ??= {
  byClass: new WeakMap(),
  inOrder: [],
});

export function register(declaration: ClassDeclaration): void {
  registry.byClass.set(declaration.class, declaration);
  registry.inOrder.push(declaration);
}

/** The declaration of exactly this class. */
export function declarationOf(cls: unknown): ClassDeclaration | undefined {
  return registry.byClass.get(cls as Class);
}

/** The declaration of the nearest declared superclass. */
export function parentDeclarationOf(cls: Class): ClassDeclaration | undefined {
  for (let parent: unknown = Object.getPrototypeOf(cls); parent; parent = Object.getPrototypeOf(parent)) {
    const declaration = declarationOf(parent);
    if (declaration) return declaration;
  }
  return undefined;
}

/** Every declaration of this process, oldest first. The array only grows. */
export function allDeclarations(): readonly ClassDeclaration[] {
  return registry.inOrder;
}
