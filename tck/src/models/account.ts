import { field, persistent } from '@tsdo/spec';

/** The smallest class with application identity. */
export class Account {
  code = '';
  balance = 0;
}
persistent(Account, { code: field.string({ length: 40 }), balance: field.int() }, { primaryKey: 'code' });

/** The smallest class with datastore identity. */
export class Note {
  text = '';
  next: Note | null = null;
}
persistent(Note, { text: field.string({ length: 40 }), next: field.ref(() => Note, { nullable: true }) });
