import { fork } from 'node:child_process';
import { once } from 'node:events';
import { emptyFolder } from '../packed/project.js';
import { toolPath } from '../support/tools.js';

/** An empty Verdaccio on loopback, with no uplink: `{ url, versionsOf(name), stop() }`. */
export async function startRegistry() {
  const home = await emptyFolder();
  const config = {
    self_path: home.folder,
    storage: `${home.folder}/storage`,
    packages: { '@tsdo/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  };
  await home.write(
    'serve.cjs',
    `require(${JSON.stringify(toolPath('verdaccio'))}).runServer(${JSON.stringify(config)}).then((server) => {
      server.listen(0, '127.0.0.1', () => process.send(server.address().port));
      process.on('disconnect', () => process.exit());
    });`,
  );
  const server = fork('serve.cjs', { cwd: home.folder, execArgv: [] });
  const ended = once(server, 'exit');
  const [port] = await Promise.race([
    once(server, 'message'),
    ended.then(() => Promise.reject(new Error('Verdaccio did not start.'))),
  ]);
  const url = `http://127.0.0.1:${port}/`;
  return {
    url,
    async versionsOf(name) {
      const { versions = {} } = await (await fetch(url + name)).json();
      return Object.keys(versions);
    },
    async stop() {
      server.disconnect();
      await ended;
      await home.remove();
    },
  };
}
