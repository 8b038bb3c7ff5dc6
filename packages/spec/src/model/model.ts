import type {
  Class,
  ClassOptions,
  CollectionKind,
  Converter,
  DeclaredOptions,
  ScalarKind,
  VersionStrategy,
} from '../declaration/declarations.js';

/** A value that takes one column. */
export interface ScalarType {
  readonly kind: ScalarKind;
  /** For `string` and `enum`: the most code points. */
  readonly length?: number;
  /** For a `decimal`: all its digits. For a `date`: 6 if it asks for a column of microseconds. */
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly values?: readonly string[];
  readonly storedAs?: DeclaredOptions['storedAs'];
  readonly collation?: 'unicode';
  /** The SQL type that the model states, by the name of the database, with `default` for any other. */
  readonly columnType?: Readonly<Record<string, string>>;
  /** For `json` that is a `field.array()`: what it holds. In its text, a bigint or a date is a string. */
  readonly elements?: ScalarType & { readonly nullable: boolean };
  /** For `json`, which is parsed only when it is first read: what holds it, for messages. */
  readonly label?: string;
}

/** What the instances of a persistent or embeddable class look like. */
export interface Shape {
  readonly class: Class;
  readonly name: string;
  /** Every declared property, transient ones included. */
  readonly propertyNames: ReadonlySet<string>;
  readonly construct: (() => object) | undefined;
}

export interface EmbeddedType extends Shape {
  readonly kind: 'embedded';
  readonly members: readonly EmbeddedMember[];
}

export interface ConvertedType {
  readonly kind: 'converted';
  readonly inner: ValueType;
  readonly converter: Converter;
  /** What it converts, for messages. */
  readonly label: string;
}

export type ValueType = ScalarType | EmbeddedType | ConvertedType;

export interface ObjectType {
  readonly kind: 'object';
  readonly model: ClassModel;
}

/** A place that holds a value or an object: a field, a member of an embedded value, or an element of a collection. */
export interface Slot<Type = ValueType | ObjectType> {
  /** The name in messages, such as `Topic.title`. */
  readonly label: string;
  readonly type: Type;
  readonly nullable: boolean;
  readonly options: DeclaredOptions;
}

export interface EmbeddedMember extends Slot<ValueType> {
  readonly name: string;
}

interface FieldBase {
  readonly name: string;
  readonly label: string;
  /** The position in `fields` of the declaring class and of all its subclasses. */
  readonly index: number;
  /** The class that declares it. */
  readonly owner: ClassModel;
  readonly options: DeclaredOptions;
  /** Whether it is outside the default fetch group. Collections always are. */
  readonly lazy: boolean;
  readonly primaryKey: boolean;
  readonly renamedFrom: string | undefined;
}

export interface ValueField extends FieldBase, Slot<ValueType> {
  readonly kind: 'value';
  /** Whether the field's value differs from its stored form, and so may be changed in place. */
  readonly mutable: boolean;
  readonly generated: boolean;
  /** Whether it is generated only for a new object that leaves it `undefined`. */
  readonly generatedByDefault: boolean;
  readonly showsVersion: boolean;
  /** The stored form of the option `default`. */
  readonly default: unknown;
}

interface RelationBase extends FieldBase {
  readonly dependent: boolean;
  /** The field that stores this relation, if this is its other side. */
  mappedBy: RelationField | undefined;
  /** The fields of the related objects that show the same relation. */
  readonly opposites: RelationField[];
}

export interface ReferenceField extends RelationBase, Slot<ObjectType> {
  readonly kind: 'ref';
}

export interface CollectionField extends RelationBase {
  readonly kind: CollectionKind;
  /** For a map, its values. */
  readonly element: Slot;
  readonly key: Slot | undefined;
  orderBy: readonly { readonly field: ValueField; readonly descending: boolean }[];
}

export type RelationField = ReferenceField | CollectionField;
export type FieldModel = ValueField | RelationField;

export interface VersionModel {
  readonly strategy: VersionStrategy | 'none';
  readonly column: string | undefined;
  readonly field: ValueField | undefined;
}

/** The database view that a read-only class is mapped to. */
export interface ViewModel {
  /** The defining SELECT by the name of the database, with `default` for any other. Empty for a view that exists. */
  readonly definitions: ReadonlyMap<string, string>;
}

/** An index or a unique constraint. Its expressions and conditions are JDOQL. */
export interface IndexModel {
  /** The class whose objects it covers. */
  readonly model: ClassModel;
  readonly fields: readonly (ValueField | ReferenceField)[];
  readonly expressions: readonly string[];
  /** It covers the objects that meet them all. */
  readonly conditions: readonly string[];
  readonly unique: boolean;
  readonly existing?: string;
  /** Set if it is there for a one-to-one relation, and not because the model lists it. */
  readonly isOneToOne?: boolean;
}

export interface SearchModel {
  /** The class that declares it. */
  readonly model: ClassModel;
  readonly fields: readonly ValueField[];
}

/** Narrows what a class declares unique to the objects that agree in `fields` and meet the JDOQL `conditions`. */
export type UniqueScope = Pick<IndexModel, 'fields' | 'conditions'>;

/** A JDOQL condition that an instance of `owner` must meet for a manager to see it. */
export interface FilterModel {
  readonly kind: 'tenant' | 'softDelete' | 'named';
  readonly owner: ClassModel;
  readonly name: string;
  readonly text: string;
}

/** A persistent class with its declaration resolved: inherited fields included, related classes linked. */
export interface ClassModel extends Shape {
  readonly options: ClassOptions;
  readonly parent: ClassModel | undefined;
  /** The root persistent class, which decides identity, version and inheritance. */
  readonly root: ClassModel;
  /** The direct subclasses resolved so far. */
  readonly subclasses: ClassModel[];
  readonly abstract: boolean;
  readonly cacheable: boolean;
  readonly view: ViewModel | undefined;
  /** The text of each named query, inherited ones included. */
  readonly queries: ReadonlyMap<string, string>;
  readonly renamedFrom: string | undefined;
  /** The stored fields, inherited ones first. */
  readonly fields: readonly FieldModel[];
  readonly fieldsByName: ReadonlyMap<string, FieldModel>;
  /** Empty for datastore identity. */
  readonly keyFields: readonly (ValueField | ReferenceField)[];
  /** The scalars that a key is made of, with references replaced by the parts of their targets' keys. */
  readonly keyParts: readonly Slot<ScalarType>[];
  readonly version: VersionModel;
  /** The constraints and indexes on whole fields and all objects that this class itself declares. */
  readonly uniques: readonly (readonly (ValueField | ReferenceField)[])[];
  readonly indexes: readonly (readonly (ValueField | ReferenceField)[])[];
  /** All that it declares, partial and expression indexes included. `indexesOf` gives what they amount to. */
  readonly declaredIndexes: readonly IndexModel[];
  readonly uniqueScope: UniqueScope;
  /** What `search()` looks in. It is the superclass's, unless the class declares its own. */
  readonly search: SearchModel | undefined;
  readonly tenant: ValueField | ReferenceField | undefined;
  readonly softDelete: ValueField | undefined;
  /** The filters of all the classes of its hierarchy that are resolved so far. They share this array. */
  readonly filters: FilterModel[];
  readonly schema: string | undefined;
}

export function isCollection(field: FieldModel): field is CollectionField {
  return field.kind !== 'value' && field.kind !== 'ref';
}

/** Whether the class is a view without a key, whose objects last only as long as their manager. */
export function isKeyless({ view, keyFields }: ClassModel): boolean {
  return view !== undefined && keyFields.length === 0;
}

export function isGeneratedByDefault({ generated, defaultSql }: DeclaredOptions): boolean {
  return generated === 'by-default' || (defaultSql !== undefined && generated !== true);
}

/** Whether the flush itself gives the field its value. The database generates those of other kinds. */
export function isGeneratedUuid(field: FieldModel): boolean {
  return field.kind === 'value' && !!field.options.generated && unconverted(field.type).kind === 'uuid';
}

/** Whether the field is stored in the row of its object. */
export function isInRow(field: FieldModel): field is ValueField | ReferenceField {
  return field.kind === 'value' || (field.kind === 'ref' && !field.mappedBy);
}

/** The fields that the class itself declares. */
export function ownFields(model: ClassModel): FieldModel[] {
  return model.fields.slice(model.parent?.fields.length);
}

/** The class that a reference, or the elements of a collection, belong to. */
export function targetOf(field: FieldModel): ClassModel | undefined {
  const { type } = isCollection(field) ? field.element : field;
  return type.kind === 'object' ? type.model : undefined;
}

/** Whether `model` is `base` or one of its subclasses. */
export function isSubclass(model: ClassModel, base: ClassModel): boolean {
  for (let each: ClassModel | undefined = model; each; each = each.parent) if (each === base) return true;
  return false;
}

/** The class and all its subclasses, each after its parent. */
export function withSubclasses(model: ClassModel): ClassModel[] {
  return [model, ...model.subclasses.flatMap(withSubclasses)];
}

/** The class and all its superclasses, the root first. */
export function withSuperclasses(model: ClassModel): ClassModel[] {
  return model.parent ? [...withSuperclasses(model.parent), model] : [model];
}

/** The type that is left when converters are taken off. */
export function unconverted(type: ValueType): ScalarType | EmbeddedType {
  return type.kind === 'converted' ? unconverted(type.inner) : type;
}
