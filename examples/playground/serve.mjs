// Builds the playground, and serves its files on the port that PORT names.
import { context } from 'esbuild';
import { buildPlayground } from './build.mjs';

const port = Number(process.env.PORT ?? 3001);
const servedir = await buildPlayground();
try {
  const server = await (await context({})).serve({ servedir, host: '127.0.0.1', port });
  console.log(`The playground is at http://127.0.0.1:${server.port}/`);
} catch (error) {
  console.error(`Cannot serve on the port ${process.env.PORT ?? port}. Set PORT to another. (${error.message})`);
  process.exit(1);
}
