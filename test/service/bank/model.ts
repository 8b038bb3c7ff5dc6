import { field, persistent } from '@tsdo/spec';

export const ACCOUNTS = 8;
export const OPENING_BALANCE = 1000;

/** `versioned: false` takes the version check away, which the test must notice. */
export function bankModel(versioned) {
  class Account {
    number = 0;
    balance = OPENING_BALANCE;
  }
  // Nothing makes its token unique, so a transfer that is stored twice shows.
  class Transfer {
    token = '';
    source = 0;
    target = 0;
    amount = 0;
  }
  persistent(
    Account,
    { number: field.int(), balance: field.int() },
    { name: 'Account', primaryKey: 'number', ...(!versioned && { version: false }) },
  );
  persistent(
    Transfer,
    { token: field.string({ length: 40 }), source: field.int(), target: field.int(), amount: field.int() },
    { name: 'Transfer' },
  );
  return { Account, Transfer };
}
