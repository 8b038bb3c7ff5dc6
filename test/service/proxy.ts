import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * A TCP proxy on loopback in front of the server of `url`. `onRequest(text)` sees what a client sends, and may give
 * 'cut-before' or 'cut-after' to break the connection around it. `onAnswer()` may give a promise that holds the answer back.
 */
export async function startProxy(url, defaultPort?) {
  const target = new URL(url);
  const links = new Set<{ cut(): void }>();
  const proxy = {
    url: '',
    onRequest: (() => undefined) as (text: string) => unknown,
    onAnswer: (): unknown => undefined,
    /** 'refusing' closes new connections, and 'silent' lets nothing through on any, not even their end. */
    state: 'open',
    cutAll: () => links.forEach((link) => link.cut()),
    async close() {
      proxy.cutAll();
      await once(server.close(), 'close');
    },
  };
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    if (proxy.state === 'refusing') return client.destroy();
    const upstream = connect({ port: Number(target.port || defaultPort), host: target.hostname, noDelay: true });
    let isSilenced = false;
    const isSilent = () => (isSilenced ||= proxy.state === 'silent');
    const link = {
      cut() {
        links.delete(link);
        client.destroy();
        upstream.destroy();
      },
    };
    links.add(link);
    client.on('data', (chunk) => {
      if (isSilent()) return;
      const fault = proxy.onRequest(chunk.toString('latin1'));
      if (fault === 'cut-before') return link.cut();
      upstream.write(chunk);
      if (fault === 'cut-after') {
        client.destroy();
        upstream.once('data', link.cut);
      }
    });
    upstream.on('data', async (chunk) => {
      const held = proxy.onAnswer();
      if (held) {
        upstream.pause();
        await held;
        upstream.resume();
      }
      if (!isSilent() && !client.destroyed) client.write(chunk);
    });
    client.on('end', () => isSilent() || upstream.end()).on('error', link.cut);
    upstream.on('close', () => isSilent() || client.end(link.cut)).on('error', () => {});
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  proxy.url = Object.assign(new URL(url), { host: `127.0.0.1:${server.address().port}` }).href;
  return proxy;
}
