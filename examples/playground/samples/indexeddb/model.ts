import { field, persistent } from '@tsdo/spec';

export class Visit {
  at = new Date();
}
persistent(Visit, { at: field.date() });
