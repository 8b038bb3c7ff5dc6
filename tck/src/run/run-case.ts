import type { Case } from '../case.js';
import { isClaimed, type Feature } from '../features.js';
import { Kit } from '../kit.js';
import { newTablePrefix, type Target } from '../target.js';
import { claimsOf } from './claims.js';

/**
 * Runs one case and removes its tables. Rejects if the adapter breaks the case's rule. If the case needs a feature
 * that the adapter does not claim, it gives that feature.
 */
export async function runCase(
  { run, needs }: Case,
  target: Target,
  tablePrefix = newTablePrefix(),
): Promise<Feature | undefined> {
  const claims = await claimsOf(target);
  const lacking = needs.find((feature) => !isClaimed(claims, feature));
  if (lacking) return lacking;
  const kit = new Kit(target, claims, tablePrefix);
  try {
    await run(kit);
  } catch (error) {
    await kit.dispose().catch(() => {});
    if (kit.lacking) return kit.lacking;
    throw error;
  }
  await kit.dispose();
  return kit.lacking;
}
