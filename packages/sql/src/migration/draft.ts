import { SchemaError } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';
import { Mapping } from '../mapping/mapping.js';
import type { Naming } from '../mapping/tables.js';
import { creatingStatements, NOTHING } from '../schema/create.js';
import { inspect, needsIds } from '../schema/inspection.js';
import type { Database } from '../session/database.js';
import { refuseFindings, runCheck, type Finding } from './checks.js';
import type { Migration } from './migrator.js';
import { planMigration } from './planner.js';
import { printOnlineScript, printScript, printStatements } from './print.js';

/** What a migration would change, a sentence each, and its script. */
export function describeDifferences(
  database: Database,
  naming: Naming,
  models: readonly ClassModel[],
): Promise<{ changes: string[]; script: string }> {
  return database.withConnection('read', async (execute) => {
    const inspection = await inspect(database, execute, new Mapping(naming, models), naming);
    const { mapping, bookkeeping, ledger } = inspection;
    const plan = await planMigration(database, execute, inspection, naming);
    const lacksBookkeeping = !ledger?.isComplete && (needsIds(mapping) || plan.steps.length > 0);
    const first = lacksBookkeeping
      ? printStatements(creatingStatements(database.dialect, bookkeeping, ledger, NOTHING))
      : '';
    const own = lacksBookkeeping ? [`Create the table ${bookkeeping.table.name} (${bookkeeping.table.label}).`] : [];
    return { changes: [...own, ...plan.changes], script: first + printScript(plan, 'up') };
  });
}

export interface DraftOptions {
  readonly allowDataLoss?: boolean;
  /** Plans for a database that has no tables, whatever this one has. */
  readonly fromEmpty?: boolean;
  /** Builds the new indexes of existing tables without blocking writes, where the database can. */
  readonly online?: boolean;
  readonly earlier: readonly Migration[];
}

/** The two scripts of a new migration. Refuses one that could not run on this database, or would lose data unasked. */
export function draftMigration(
  database: Database,
  naming: Naming,
  models: readonly ClassModel[],
  { allowDataLoss, fromEmpty, online, earlier }: DraftOptions,
): Promise<{ changes: string[]; up: string; down: string }> {
  return database.withConnection('read', async (execute) => {
    const found = await inspect(database, execute, new Mapping(naming, models), naming);
    const inspection = fromEmpty ? { ...found, ledger: undefined, matches: new Map() } : found;
    const isWritten = (sql: string): boolean => earlier.some(({ up }) => up.text.includes(sql));
    const plan = await planMigration(database, execute, inspection, naming, isWritten);
    if (plan.unsupported.length > 0) {
      const message = `No SQL can be generated for this:\n- ${plan.unsupported.join('\n- ')}\nWrite it by hand, with tsdo migrate new --empty.`;
      throw new SchemaError(message, { code: 'MIGRATION_FAILED' });
    }
    const findings: Finding[] = [];
    for (const check of plan.checks.up) findings.push(...[(await runCheck(execute, check)) ?? []].flat());
    const advice = findings.some(({ check }) => check.isDrop)
      ? `If a field or class was renamed, give it the option 'renamedFrom'. `
      : '';
    refuseFindings(
      'The migration',
      findings.filter(({ check }) => check.kind !== 'loss' || !allowDataLoss),
      advice,
    );
    const print: typeof printScript = online ? (...given) => printOnlineScript(database, ...given) : printScript;
    const allowed = findings.map(({ check }) => check);
    return { changes: plan.changes, up: print(plan, 'up', allowed), down: print(plan, 'down') };
  });
}
