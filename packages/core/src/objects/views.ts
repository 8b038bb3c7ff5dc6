import { UserError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';

/** Throws if the class is mapped to a view. `refusal` says what cannot be done. */
export function refuseView(model: ClassModel, refusal: string): void {
  if (model.view) throw new UserError(`${refusal}: ${model.name} is a view, and so read-only.`, { code: 'READ_ONLY' });
}
