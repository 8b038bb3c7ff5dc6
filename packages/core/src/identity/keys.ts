import { UserError, ValidationError } from '@tsdo/spec';
import {
  describeValue,
  didYouMean,
  fromStored,
  isSubclass,
  modelOfInstance,
  stateManagerOf,
  toStored,
  unconverted,
  type ClassModel,
  type ReferenceField,
  type ValueField,
} from '@tsdo/spec/spi';
import type { Key } from '../store/store.js';
import { idString, parseIdString } from './id-strings.js';

/** A class and a key: what an ObjectId holds. */
export interface Identity {
  readonly model: ClassModel;
  readonly key: Key;
}

export function keyToParts(model: ClassModel, key: Key): readonly unknown[] {
  return model.keyParts.length === 1 ? [key] : (key as unknown[]);
}

export function keyFromParts(parts: readonly unknown[]): Key {
  return (parts.length === 1 ? parts[0] : parts) as Key;
}

/** Joins the keys or stored forms of the key fields, in their order. */
export function joinKey(pieces: readonly unknown[]): Key {
  return (pieces.length === 1 ? pieces[0] : pieces.flat()) as Key;
}

/** The reverse of `joinKey`. */
export function splitKey(model: ClassModel, key: Key): Key[] {
  if (model.keyFields.length === 1) return [key];
  const parts = [...keyToParts(model, key)];
  return model.keyFields.map((field) =>
    keyFromParts(parts.splice(0, field.kind === 'ref' ? field.type.model.keyParts.length : 1)),
  );
}

/** The key as a user writes it. */
export function publicKey(model: ClassModel, key: Key): unknown {
  if (model.keyFields.length === 0) return key;
  const pieces = splitKey(model, key);
  const values = model.keyFields.map((field, i) =>
    field.kind === 'ref' ? publicKey(field.type.model, pieces[i]) : fromStored(field.type, pieces[i]),
  );
  // On its own, a key that looks like an id string would be read as one.
  const isPlain = values.length === 1 && !(typeof values[0] === 'string' && readIdString(model, values[0]));
  return isPlain ? values[0] : Object.fromEntries(model.keyFields.map(({ name }, i) => [name, values[i]]));
}

export function describeIdentity({ model, key }: Identity): string {
  return idString(model, keyToParts(model, key));
}

function invalidKey(message: string, cause?: unknown): UserError {
  return new UserError(message, { code: 'INVALID_OBJECT_ID', cause });
}

/** The base of every ObjectId. It is defined here so that keys can be read from ids. */
export abstract class IdentityHolder {
  readonly #identity: Identity;

  constructor(identity: Identity) {
    this.#identity = identity;
  }

  static identityOf(value: unknown): Identity | undefined {
    return typeof value === 'object' && value !== null && #identity in value ? value.#identity : undefined;
  }
}

/** Reads whatever a user may give as the key of a class. The result's class is `model` or a subclass. */
export function readKey(model: ClassModel, given: unknown): Identity {
  const known =
    IdentityHolder.identityOf(given) ?? (typeof given === 'string' ? readIdString(model, given) : undefined);
  if (known) {
    if (isSubclass(known.model, model)) return known;
    if (isSubclass(model, known.model)) return { model, key: known.key };
    throw invalidKey(`${describeIdentity(known)} is an id of ${known.model.name}, not of ${model.name}.`);
  }
  try {
    return { model, key: readKeyValue(model, given) };
  } catch (cause) {
    if (!(cause instanceof ValidationError)) throw cause;
    const what = typeof given === 'string' ? 'neither a key nor an id string' : 'not a key';
    throw invalidKey(`This is ${what} of ${model.name}. ${cause.message}`, cause);
  }
}

/** Whether any text is a key of the class, an id string included. */
export function hasTextKey({ keyFields }: ClassModel): boolean {
  return keyFields.length === 1 && (keyFields[0].type.kind === 'string' || keyFields[0].type.kind === 'text');
}

/** For a class with a text key: the identity whose key is the text of an id string. Nothing for any other value. */
export function idStringAsKey(model: ClassModel, given: unknown): Identity | undefined {
  if (typeof given !== 'string' || !readIdString(model, given)) return undefined;
  try {
    return { model, key: readKeyValue(model, given) };
  } catch {
    return undefined; // It is too long to be a key.
  }
}

export function ambiguousKey(byId: Identity, byKey: Identity): UserError {
  const { name, keyFields } = byKey.model;
  const [meant, text] = [byId, byKey].map(({ key }) => `{ ${keyFields[0].name}: ${describeValue(key)} }`);
  return invalidKey(
    `${describeValue(byKey.key)} is ambiguous: it is the id string of one stored ${name}, and the key of another. ` +
      `Give ${meant} or ${text}.`,
  );
}

/** Where the key is text any string is one, so the id string of another class must be known by its form. */
export function refuseOtherId(model: ClassModel, given: unknown, classes: ReadonlyMap<string, ClassModel>): void {
  if (typeof given !== 'string' || !given.includes('~')) return;
  for (const other of classes.values()) {
    const id = other.parent || other === model.root ? undefined : readIdString(other, given);
    if (id) throw invalidKey(`${describeIdentity(id)} is an id of ${id.model.name}, not of ${model.name}.`);
  }
}

function readIdString(model: ClassModel, text: string): Identity | undefined {
  const parsed = parseIdString(model.root, text);
  return parsed && { model: parsed.model, key: keyFromParts(parsed.parts) };
}

function readKeyValue(model: ClassModel, given: unknown): Key {
  const { keyFields } = model;
  if (keyFields.length === 0) return toStored(model.keyParts[0].type, given, model.keyParts[0].label) as Key;
  if (keyFields.length === 1 && typeof given !== 'object') return readKeyField(keyFields[0], given);
  const names = keyFields.map(({ name }) => name);
  const isRecord = typeof given === 'object' && given !== null && Object.getPrototypeOf(given) === Object.prototype;
  if (keyFields.length === 1 && !(isRecord && Object.hasOwn(given, names[0]))) return readKeyField(keyFields[0], given);
  if (!isRecord) {
    throw invalidKey(`The key of ${model.name} is an object with ${names.join(' and ')}, not ${describeValue(given)}.`);
  }
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw invalidKey(`'${stray}' is not a key field of ${model.name}.${didYouMean(stray, names)}`);
  return joinKey(keyFields.map((field) => readKeyField(field, (given as Record<string, unknown>)[field.name])));
}

function readKeyField(field: ValueField | ReferenceField, given: unknown): Key {
  if (given === null || given === undefined) throw invalidKey(`The key field ${field.label} has no value.`);
  if (field.kind === 'value') {
    const isWidened =
      unconverted(field.type).kind === 'bigint' && field.type.kind === 'bigint' && Number.isSafeInteger(given);
    return toStored(field.type, isWidened ? BigInt(given as number) : given, field.label) as Key;
  }
  const target = field.type.model;
  if (!(given instanceof target.root.class)) return readKey(target, given).key;
  const id = stateManagerOf(given)?.objectId();
  if (!id)
    throw invalidKey(`The key field ${field.label} holds a ${modelOfInstance(given).name} that has no identity yet.`);
  return readKey(target, id).key;
}
