import { readFileSync } from 'node:fs';
import type { Warning } from '@tsdo/spec';
import { parseServerUrl, tlsFromUrl, UrlParameters, type TlsOptions } from '@tsdo/sql';
import type pg from 'pg';
import { parse } from 'pg-connection-string';
import { quote } from './ddl.js';

export const EXAMPLE_URL = 'postgres://user:password@host:5432/database';

const isInWorker = (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent === 'Cloudflare-Workers';

const DEFAULTS: pg.PoolConfig = {
  connectionTimeoutMillis: 10_000,
  idleTimeoutMillis: 10_000,
  allowExitOnIdle: true,
  keepAlive: true,
  keepAliveInitialDelayMillis: 10_000,
  // There a socket belongs to the request that opened it, so none may be kept for another.
  ...(isInWorker && { maxUses: 1 }),
};

// The settings of pg that a URL can give under their own names.
const TEXTS = `host user password options application_name fallback_application_name client_encoding sslnegotiation`;
const INTEGERS = `port statement_timeout lock_timeout idle_in_transaction_session_timeout query_timeout
  connectionTimeoutMillis idleTimeoutMillis keepAliveInitialDelayMillis min maxUses maxLifetimeSeconds`;
const BOOLEANS = `keepAlive allowExitOnIdle enableChannelBinding`;

/** What the URL and `driverOptions` say together. */
export interface Config {
  readonly client: pg.PoolConfig;
  /** Whether to go on without TLS if the server has none. */
  readonly isTlsOptional: boolean;
  /** The schema that the URL names. */
  readonly schema: string | undefined;
  readonly isBehindPooler: boolean;
}

export function configFrom(
  url: string,
  driverOptions: pg.PoolConfig | undefined,
  warn: (warning: Warning) => void,
): Config {
  // pg also takes a user without a host, for a Unix socket.
  parseServerUrl(url.replace('@/', '@localhost/'), EXAMPLE_URL);
  const parameters = new UrlParameters(url, warn);
  const take = (names: string, as: 'text' | 'integer' | 'boolean'): [string, unknown][] =>
    names.split(/\s+/).map((name) => [name, parameters[as](name)]);
  const connectSeconds = parameters.integer('connect_timeout');
  const fromUrl = [
    ...Object.entries(parse(parameters.base)),
    ['database', parameters.text('dbname')],
    ['keepAlive', parameters.boolean('keepalives')],
    ['connectionTimeoutMillis', connectSeconds && connectSeconds * 1000],
    ['enableChannelBinding', channelBinding(parameters)],
    ...take(TEXTS, 'text'),
    ...take(INTEGERS, 'integer'),
    ...take(BOOLEANS, 'boolean'),
  ].filter(([, value]) => value !== '' && value !== null && value !== undefined);
  const client = { ...DEFAULTS, ...driverOptions, ...Object.fromEntries(fromUrl) } as pg.PoolConfig;
  delete client.connectionString;

  const isTlsOptional = applyTls(parameters, client);
  const schema = parameters.text('schema');
  const searchPath = parameters.text('search_path', 'currentSchema');
  if (searchPath) client.options = withSetting(client, 'search_path', searchPath);
  const isBehindPooler = parameters.boolean('pgbouncer') ?? false;
  parameters.warnOfRest();
  return { client, isTlsOptional, schema, isBehindPooler };
}

/** The same settings, for sessions that find their tables in `schema`. */
export function inSchema(client: pg.PoolConfig, schema: string): pg.PoolConfig {
  return { ...client, options: withSetting(client, 'search_path', quote(schema)) };
}

function withSetting({ options = process.env.PGOPTIONS }: pg.PoolConfig, name: string, value: string): string {
  return `${options ?? ''} -c ${name}=${value.replace(/[\s\\]/g, '\\$&')}`.trimStart();
}

function channelBinding(parameters: UrlParameters): boolean | undefined {
  const mode = parameters.choice('channel_binding', { disable: 'off', prefer: 'on', require: 'required' });
  if (mode === 'required')
    parameters.ignore(
      'channel_binding',
      `pg binds the channel where the server offers it, but cannot insist. Say 'prefer'.`,
    );
  return mode === undefined ? undefined : mode !== 'off';
}

/** Returns whether TLS is optional. */
function applyTls(parameters: UrlParameters, client: pg.PoolConfig): boolean {
  const followsLibpq = parameters.boolean('uselibpqcompat');
  const given = (client.ssl === true ? {} : client.ssl || undefined) as TlsOptions | undefined;
  const tls = tlsFromUrl(parameters, given, readFileSync);
  if (!tls) {
    if ((client as { sslnegotiation?: string }).sslnegotiation === 'direct') client.ssl ??= true;
    return false;
  }
  const { mode, options } = tls;
  const onlyChecksCa = options.ca && (mode === 'verify-ca' || (followsLibpq && mode !== 'verify-full'));
  client.ssl =
    mode !== 'disable' &&
    ({
      ...options,
      // Unlike libpq, pg verifies the certificate under 'require'.
      rejectUnauthorized: options.rejectUnauthorized ?? !followsLibpq,
      ...(onlyChecksCa ? { checkServerIdentity: () => undefined } : {}),
    } as pg.PoolConfig['ssl']);
  return mode === 'prefer';
}
