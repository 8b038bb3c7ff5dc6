// Writes migration files.
import type { Database } from '../session/database.js';
import type { Check, Plan, Step } from './plan.js';
import { NO_TRANSACTION, type Direction } from './script.js';

/** Names can hold line breaks, which would end a comment. */
const comment = (text: string): string => `-- ${text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}\n`;

export function printStatements(statements: readonly string[]): string {
  return statements.map((sql) => `${sql}${/--[^\n']*$/.test(sql) ? '\n' : ''};\n`).join('');
}

function printChecks(plan: Plan, direction: Direction, allowed: readonly Check[]): string[] {
  return plan.checks[direction].map((check) =>
    allowed.includes(check)
      ? comment(`This migration loses data: the ${check.counts}.`)
      : comment(`tsdo:${check.kind} ${check.counts}`) + printStatements([check.sql]),
  );
}

function printSteps(steps: readonly Step[], direction: Direction): string[] {
  return (direction === 'up' ? steps : steps.toReversed())
    .filter((step) => step[direction].length > 0)
    .map((step) => {
      const comments = step.changes.map((change) => comment(direction === 'up' ? change : `Undo: ${change}`));
      return comments.join('') + printStatements(step[direction]);
    });
}

/** `allowed` holds the checks whose losses the user has agreed to. They are left as comments. */
export function printScript(plan: Plan, direction: Direction, allowed: readonly Check[] = []): string {
  return [...printChecks(plan, direction, allowed), ...printSteps(plan.steps, direction)].join('\n');
}

/** The same, but the indexes that are added to existing tables are built without blocking writes. */
export function printOnlineScript(
  { dialect: { script }, capabilities: { transactionalDdl } }: Database,
  plan: Plan,
  direction: Direction,
  allowed: readonly Check[] = [],
): string {
  const online = (sql: string): string => script?.online?.(sql) ?? sql;
  const steps = plan.steps.map((step) =>
    step.up.every((sql) => sql.startsWith('CREATE') && online(sql) !== sql)
      ? { ...step, up: step.up.map(online), down: step.down.map(online) }
      : step,
  );
  const checks = printChecks(plan, direction, allowed);
  const builds = steps.filter((step) => step.up.length > 0 && !plan.steps.includes(step));
  if (!transactionalDdl || builds.length === 0) return [...checks, ...printSteps(steps, direction)].join('\n');
  // The builds cannot be part of a transaction. All else stays in one, which commits before they start.
  const others = steps.filter((step) => !builds.includes(step));
  const [inside, outside] = [printSteps(others, direction), printSteps(builds, direction)];
  const transaction = (parts: string[]): string[] => (parts.length > 0 ? ['BEGIN;\n', ...parts, 'COMMIT;\n'] : []);
  const parts =
    direction === 'up'
      ? [...transaction([...checks, ...inside]), ...outside]
      : [...checks, ...outside, ...transaction(inside)];
  return [comment(NO_TRANSACTION), ...parts].join('\n');
}
