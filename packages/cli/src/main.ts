import { run } from './program.js';

// Whoever reads the output, such as `head`, may have seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

const code = await run(process.argv.slice(2));
// A model may have left something open that would keep the process alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
