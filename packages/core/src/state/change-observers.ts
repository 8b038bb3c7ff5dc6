// A stream holds the objects that it has passed weakly, but the application may keep a mutable value of one and change
// it later. A value can no longer be compared once it has been collected, so it has to report the change itself.
import { stateManagerOf, type ValueType } from '@tsdo/spec/spi';

export const DATE_SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set'));

/** A listener refers to the value's owner, which therefore lives as long as any part of the value does. */
const listeners = new WeakMap<object, () => void>();
const instrumented = new WeakSet<object>();

const REPORTING_SETTERS = DATE_SETTERS.map((name): [string, PropertyDescriptor] => {
  const setter = (Date.prototype as unknown as Record<string, (...args: unknown[]) => number>)[name];
  function value(this: Date, ...args: unknown[]): number {
    listeners.get(this)?.();
    return setter.apply(this, args);
  }
  return [name, { value, writable: true, configurable: true }];
});

/** Keeps `listener` alive for as long as the value, or any object inside it, is. */
export function attachListener(value: unknown, listener: () => void): void {
  const parts = [value];
  for (const part of parts) {
    if (typeof part !== 'object' || part === null || listeners.get(part) === listener) continue;
    listeners.set(part, listener);
    if (ArrayBuffer.isView(part) || stateManagerOf(part)) continue;
    for (const each of part instanceof Map || part instanceof Set ? part.values() : Object.values(part))
      parts.push(each);
  }
}

/** Makes a value call its listener before each change. Returns false if it can change in ways that nothing can see. */
export function reportChanges(type: ValueType, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if ((type.kind !== 'date' && type.kind !== 'embedded') || !Object.isExtensible(value)) return false;
  const members = type.kind === 'embedded' ? type.members : [];
  const record = value as Record<string, unknown>;
  if (!members.every((member) => reportChanges(member.type, record[member.name]))) return false;
  if (instrumented.has(value)) return true;
  instrumented.add(value);
  if (type.kind === 'date') for (const [name, setter] of REPORTING_SETTERS) Object.defineProperty(value, name, setter);
  for (const { name } of members) {
    let held = record[name];
    const set = (next: unknown): void => {
      listeners.get(value)?.();
      held = next;
    };
    Object.defineProperty(value, name, { get: () => held, set, enumerable: true, configurable: true });
  }
  return true;
}
