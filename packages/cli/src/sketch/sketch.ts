// Classes as plain data: what a database, a diagram and a model are read into, and what source and diagrams are made of.
import type { CollectionKind, ScalarType } from '@tsdo/spec/spi';

export type Options = Record<string, unknown>;

export interface ValueSketch extends ScalarType {
  /** The TypeScript type of a JSON value. */
  readonly jsonType?: string;
}

export interface TargetSketch {
  readonly kind: 'ref' | 'embedded';
  /** The name of a class. */
  readonly target: string;
}

export type SlotSketch = (ValueSketch | TargetSketch) & { readonly nullable?: boolean };

export interface CollectionSketch {
  readonly kind: CollectionKind;
  readonly element: SlotSketch;
  readonly key?: SlotSketch;
}

export interface FieldSketch {
  readonly name: string;
  type: SlotSketch | CollectionSketch;
  /** As `field.*` takes them, without those that `type` holds. */
  readonly options: Options;
  readonly comment?: string;
}

export interface ClassSketch {
  /** An identifier. */
  readonly name: string;
  embeddable?: boolean;
  parent?: string;
  readonly fields: FieldSketch[];
  /** As `persistent()` takes them. */
  readonly options: Options;
  readonly comment?: string;
  /** Remarks on what the class leaves out. */
  readonly notes?: string[];
}

/** The slot of a field's value, or of its elements. */
export function slotOf({ type }: FieldSketch): SlotSketch {
  return 'element' in type ? type.element : type;
}

/** The class that a field refers to or embeds, if there is one. */
export function targetOf(field: FieldSketch): string | undefined {
  const slot = slotOf(field);
  return 'target' in slot ? slot.target : undefined;
}

export function withoutUndefined(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
