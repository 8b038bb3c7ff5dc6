import { ACCOUNTS, OPENING_BALANCE } from './model.js';

/** What is wrong with the books, given the rows and what the tellers were told. */
export function audit(accounts, transfers, { acknowledged, refused }) {
  const findings = [];
  const total = accounts.reduce((sum, { balance }) => sum + balance, 0);
  if (total !== ACCOUNTS * OPENING_BALANCE) findings.push(`The total is ${total}.`);

  const stored = new Set();
  const balances = new Array(ACCOUNTS).fill(OPENING_BALANCE);
  for (const { token, source, target, amount } of transfers) {
    if (stored.has(token)) findings.push(`${token} is stored twice.`);
    if (refused.has(token)) findings.push(`${token} was refused, but is stored.`);
    stored.add(token);
    balances[source] -= amount;
    balances[target] += amount;
  }
  for (const token of acknowledged) if (!stored.has(token)) findings.push(`${token} was acknowledged, but is lost.`);
  for (const { number, balance } of accounts) {
    if (balance !== balances[number] || balance < 0)
      findings.push(`Account ${number} holds ${balance}, and its transfers add up to ${balances[number]}.`);
  }
  return findings;
}
