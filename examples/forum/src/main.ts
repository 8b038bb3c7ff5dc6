import { PersistenceError } from '@tsdo/spec';
import { openDatabase } from './database.js';
import { tour } from './tour.js';

try {
  await using pmf = await openDatabase(process.env.DATABASE_URL || 'sqlite:forum.db', process.argv.includes('--sql'));
  await tour(pmf);
} catch (error) {
  if (!(error instanceof PersistenceError)) throw error;
  console.error(`${error.name}: ${error.message}`);
  process.exitCode = 1;
}
