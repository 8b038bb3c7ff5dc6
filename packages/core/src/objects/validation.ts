// Runs the validators of the option `validate`, and gathers what they and the kinds refuse into one error.
import { ValidationError, type ValidationIssue } from '@tsdo/spec';
import { fromStored, isCollection, unconverted, type ClassModel, type FieldModel, type Slot } from '@tsdo/spec/spi';
import { after, type Eventually } from '../primitives/eventually.js';

/** How many issues a message spells out. The error's `issues` has them all. */
const MAX_ISSUES_SHOWN = 10;

export function hasValidator(slot: Slot | FieldModel | undefined): boolean {
  if (!slot) return false;
  if ('element' in slot) return hasValidator(slot.element) || hasValidator(slot.key);
  if (slot.type.kind === 'object') return false;
  const type = unconverted(slot.type);
  return slot.options.validate !== undefined || (type.kind === 'embedded' && type.members.some(hasValidator));
}

/** The bad values of one flush or call. */
export class Validation {
  readonly #errors: ValidationError[] = [];
  readonly #waits: Promise<void>[] = [];

  /** Runs a check that throws a `ValidationError` for a bad value. Returns what it gives, or else nothing. */
  attempt<Result>(check: () => Result): Result | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  add(error: ValidationError): void {
    this.#errors.push(error);
  }

  /** Runs the validators of a slot and of its members on a stored form. Null is left to the option `nullable`. */
  run(owner: ClassModel, slot: Slot | undefined, stored: unknown): void {
    if (stored === null || stored === undefined || !slot || slot.type.kind === 'object') return;
    const type = unconverted(slot.type);
    if (type.kind === 'embedded')
      type.members.forEach((member, i) => this.run(owner, member, (stored as unknown[])[i]));
    const schema = slot.options.validate;
    if (!schema) return;
    const checking = after(schema['~standard'].validate(fromStored(slot.type, stored)), ({ issues }) => {
      for (const { message, path = [] } of issues ?? []) {
        const label = [slot.label, ...path.map((step) => String(typeof step === 'object' ? step.key : step))].join('.');
        const issue = { field: label.slice(owner.name.length + 1), message };
        this.#errors.push(new ValidationError(`${label} is not valid: ${message}`, { issues: [issue] }));
      }
    });
    if (!checking) return;
    this.#waits.push(checking);
    // The caller may throw for another cause before it waits.
    checking.catch(() => {});
  }

  /** The same for a field's stored form, which for a collection is an array of its elements or entries. */
  runOnField(field: FieldModel, stored: unknown): void {
    if (!isCollection(field)) return this.run(field.owner, field, stored);
    for (const each of stored as unknown[]) {
      if (field.key) this.run(field.owner, field.key, (each as unknown[])[0]);
      this.run(field.owner, field.element, field.key ? (each as unknown[])[1] : each);
    }
  }

  /** Throws if any value was bad. Returns a promise only if a validator did. */
  finish(): Eventually<void> {
    return this.#waits.length > 0 ? Promise.all(this.#waits).then(() => this.throwIfInvalid()) : this.throwIfInvalid();
  }

  /** Throws for the bad values that are known without waiting. */
  throwIfInvalid(): void {
    const errors = this.#errors;
    if (errors.length === 0) return;
    if (errors.length === 1) throw errors[0];
    const issues: ValidationIssue[] = errors.flatMap((error) => error.issues);
    const lines = errors.slice(0, MAX_ISSUES_SHOWN).map(({ message }) => `\n- ${message}`);
    throw new ValidationError(`${errors.length} values are not valid:${lines.join('')}`, { issues });
  }
}
