import { INSPECT, toBase64 } from '@tsdo/spec/platform';
import {
  declarationOf,
  isCollection,
  modelOfInstance,
  stateManagerOf,
  targetOf,
  type ClassModel,
  type FieldModel,
  type StateManager,
} from '@tsdo/spec/spi';
import { PRINTS_ITSELF } from '../primitives/self-printing.js';
import { defineValue } from './properties.js';
import { TransientObject } from './transient-object.js';

const NOT_LOADED = {
  [INSPECT]: (_: number, options: { stylize(text: string, style: string): string }) =>
    options.stylize('<not loaded>', 'special'),
};

/**
 * Teaches a class `JSON.stringify`, `console.log` and the diffs of test runners, unless it has its own way. A transient
 * instance is affected only if it has hidden fields.
 */
export function installPresentation(model: ClassModel): void {
  const prototype = model.class.prototype as Record<PropertyKey, unknown>;
  const members: [PropertyKey, (stateManager: StateManager) => unknown, whileTransient?: unknown][] = [
    ['toJSON', () => toJSON, withoutHidden],
    [INSPECT, () => snapshotForInspection, withoutHidden],
    [Symbol.toStringTag, tagOf],
    ['$$typeof', (stateManager) => (hasUnreadableField(stateManager) ? PRINTS_ITSELF : undefined)],
    ['toAsymmetricMatcher', () => printForDiff],
  ];
  for (const [name, valueFor, whileTransient] of members) {
    if (name in prototype) continue;
    // Other instances must not have the method at all: some printers call it again on whatever it gives, without end.
    Object.defineProperty(prototype, name, {
      get(this: object): unknown {
        const stateManager = stateManagerOf(this);
        if (stateManager) return valueFor(stateManager);
        return whileTransient && hiddenFieldsOf(this).length > 0 ? whileTransient : undefined;
      },
      set(this: object, own: unknown): void {
        Object.defineProperty(this, name, { value: own, writable: true, configurable: true });
      },
      configurable: true,
    });
  }
}

function hiddenFieldsOf(object: object): FieldModel[] {
  const isInstance = declarationOf(object.constructor)?.kind === 'persistent' && !Object.hasOwn(object, 'constructor');
  return isInstance ? modelOfInstance(object).fields.filter(({ options }) => options.hidden) : [];
}

// The same copy is reused for an object while it is being printed, which lets printers recognise cycles.
const copies = new WeakMap<object, Record<PropertyKey, unknown>>();

/** An instance of the object's class to stand for it, which printers show as it is. */
function standInFor(object: object): Record<PropertyKey, unknown> {
  const plain = { toJSON: { value: undefined }, [INSPECT]: { value: undefined } };
  const copy =
    copies.get(object) ?? (Object.create(Object.getPrototypeOf(object) as object, plain) as Record<string, unknown>);
  copies.set(object, copy);
  return copy;
}

function withoutHidden(this: Record<string, unknown>): unknown {
  const hidden = hiddenFieldsOf(this).map(({ name }) => name);
  const copy = standInFor(this);
  Reflect.deleteProperty(copy, Symbol.toStringTag);
  for (const name of Object.keys(this)) if (!hidden.includes(name)) defineValue(copy, name, this[name]);
  return copy;
}

/**
 * Test libraries clone and compare an ordinary object property by property, which throws at the first that is not
 * loaded and hides their own message. An object with a tag they take as a whole.
 */
function tagOf(stateManager: StateManager): string | undefined {
  const isWhole = stateManager.model.fields.every((field) => stateManager.isLoaded(field));
  return isWhole ? undefined : String(stateManager.objectId() ?? stateManager.model.name);
}

function hasUnreadableField(stateManager: StateManager): boolean {
  // Outside a manager, a field that is not loaded is not enumerable, and so is never read.
  return (
    stateManager.manager() !== null &&
    stateManager.model.fields.some((field) => !isCollection(field) && !stateManager.isLoaded(field))
  );
}

function printForDiff(this: Record<string, unknown>): string {
  return `${tagOf(stateManagerOf(this)!)} ${JSON.stringify(toJSON.call(this))}`;
}

function toJSON(this: Record<string, unknown>): unknown {
  const stateManager = stateManagerOf(this)!;
  if (stateManager instanceof TransientObject) return withoutHidden.call(this);
  const { model } = stateManager;
  const json: Record<string, unknown> = {};
  if (model.keyFields.length === 0) json.id = String(stateManager.objectId());
  for (const field of model.fields) {
    const holdsObjects = isCollection(field) && (targetOf(field) || field.key?.type.kind === 'object');
    if (field.options.hidden || holdsObjects || (field.kind === 'ref' && field.lazy) || !stateManager.isLoaded(field))
      continue;
    const value = this[field.name];
    json[field.name] =
      field.kind === 'ref' ? value && (stateManagerOf(value)?.objectId()?.toString() ?? null) : jsonValue(value);
  }
  return json;
}

function jsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null || ('toJSON' in value && !(value instanceof Uint8Array)))
    return value;
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Set || Array.isArray(value)) return Array.from(value as Iterable<unknown>, jsonValue);
  const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  if (entries.some(([key]) => typeof key === 'object')) return entries.map(jsonValue);
  return Object.fromEntries(entries.map(([key, each]) => [String(key), jsonValue(each)]));
}

function snapshotForInspection(this: Record<string, unknown>): unknown {
  const stateManager = stateManagerOf(this)!;
  const { model } = stateManager;
  const snapshot = standInFor(this);
  const show = (name: PropertyKey, value: unknown, enumerable = true) =>
    Object.defineProperty(snapshot, name, { value, enumerable, configurable: true });
  show(Symbol.toStringTag, stateManager.objectId()?.toString() ?? stateManager.objectState(), false);
  for (const name of new Set([...model.fieldsByName.keys(), ...Object.keys(this)])) {
    const field = model.fieldsByName.get(name);
    if (field?.options.hidden) continue;
    show(name, !field || stateManager.isLoaded(field) ? readForInspection(this, name) : NOT_LOADED);
  }
  return snapshot;
}

function readForInspection(object: Record<string, unknown>, name: string): unknown {
  try {
    return object[name];
  } catch {
    return NOT_LOADED; // Reading outside a transaction may be forbidden, and logging must not throw.
  }
}
