// What every write that goes straight to the store has in common.
import type { ClassModel } from '@tsdo/spec/spi';
import type { UnitOfWork } from '../objects/unit-of-work.js';
import { refuseView } from '../objects/views.js';

/** Must come when the application makes the call, and in its asynchronous context. */
export function checkMayWrite(work: UnitOfWork, method: string, model?: ClassModel): void {
  work.checkActive(method);
  work.checkWritable(model?.name ?? 'A row');
  if (model) refuseView(model, `${method} is not possible`);
}

/** Runs the statements of a write. If they fail, some may have been done, so the transaction can only roll back. */
export async function allOrNothing<Result>(work: UnitOfWork, write: () => Promise<Result>): Promise<Result> {
  try {
    return await write();
  } catch (error) {
    work.transaction.fail(error);
    throw error;
  }
}
