import { field, persistent } from '@tsdo/spec';

export class Account {
  owner = '';
  balance = 100;
}
persistent(Account, { owner: field.string(), balance: field.int() }, { primaryKey: ['owner'] });
