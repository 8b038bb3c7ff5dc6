import { readFileSync } from 'node:fs';
import { UserError, type Warning } from '@tsdo/spec';
import { parseServerUrl, tlsFromUrl, UrlParameters, type TlsOptions } from '@tsdo/sql';
import mysql from 'mysql2';
import { READING } from './connection.js';

export const EXAMPLE_URL = 'mysql://user:password@host:3306/database';

// The settings of mysql2 that a URL can give under their own names.
const TEXTS = 'user password password1 password2 password3 localAddress serverPublicKey';
const INTEGERS = 'keepAliveInitialDelay maxAllowedPacket maxPreparedStatements maxIdle idleTimeout';
const BOOLEANS = `compress enableKeepAlive insecureAuth multipleStatements trace debug disableEval
  enableCleartextPlugin allowPublicKeyRetrieval`;
const JSON_VALUES = 'flags connectAttributes pipelining';
/** These would change how values are read and written. */
const FIXED = [...Object.keys(READING), 'timezone', 'serverTimezone', 'characterEncoding', 'collation'];

/** What the URL and `driverOptions` say together. */
export interface Config {
  readonly connection: mysql.PoolOptions;
  /** Whether to go on without TLS if the server has none. */
  readonly isTlsOptional: boolean;
}

export function configFrom(
  url: string,
  driverOptions: mysql.PoolOptions | undefined,
  warn: (warning: Warning) => void,
): Config {
  const { pathname, username, password } = parseServerUrl(url, EXAMPLE_URL);
  const parameters = new UrlParameters(url, warn);
  const take = (names: string, read: (name: string) => unknown): [string, unknown][] =>
    names.split(/\s+/).map((name) => [name, read(name)]);
  const timeout = parameters.integer('connectTimeout');
  const fromUrl = [
    ['user', decodeURIComponent(username)],
    ['password', decodeURIComponent(password)],
    ['socketPath', parameters.text('socketPath', 'socket')],
    // The name with an underscore counts seconds.
    ['connectTimeout', timeout && /[?&]connect[-_]timeout=/i.test(url) ? timeout * 1000 : timeout],
    ...take(TEXTS, (name) => parameters.text(name)),
    ...take(INTEGERS, (name) => parameters.integer(name)),
    ...take(BOOLEANS, (name) => parameters.boolean(name)),
    ...take(JSON_VALUES, (name) => jsonOrText(parameters.text(name))),
  ].filter(([, value]) => value !== undefined && value !== '');
  const given = Object.entries(driverOptions ?? {}).filter(([, value]) => value !== undefined);
  const connection = {
    keepAliveInitialDelay: 10_000,
    ...Object.fromEntries([...fromUrl, ...given]),
    ...READING,
    charset: 'utf8mb4',
    uri: parameters.base,
  } as mysql.PoolOptions;

  const schema = parameters.text('schema');
  connection.database ||= decodeURIComponent(pathname.slice(1)) || schema;
  if (!connection.database) {
    const message = `The option 'url' names no database. It should look like '${EXAMPLE_URL}'.`;
    throw new UserError(message, { code: 'INVALID_OPTION' });
  }
  if (schema !== undefined && schema !== connection.database)
    parameters.ignore('schema', `In MySQL a schema is a database, and '${connection.database}' is named already.`);
  if (!/^utf8mb4$/i.test(parameters.text('charset') ?? 'utf8mb4'))
    parameters.ignore('charset', 'It is always utf8mb4.');
  for (const name of FIXED)
    if (parameters.text(name)) parameters.ignore(name, 'TSDO decides how values are read and written.');
  const isTlsOptional = applyTls(parameters, connection);
  parameters.warnOfRest();
  return { connection, isTlsOptional };
}

function jsonOrText(text: string | undefined): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return text;
  }
}

/** Returns whether TLS is optional. */
function applyTls(parameters: UrlParameters, connection: mysql.PoolOptions): boolean {
  // mysql2's own forms of the parameter: its options as JSON, and the name of its one profile.
  if (/^(\{|Amazon RDS$)/.test(parameters.peek('ssl') ?? '')) {
    const own = jsonOrText(parameters.text('ssl')) as mysql.PoolOptions['ssl'];
    if (typeof own === 'string' && own.startsWith('{'))
      throw new UserError(`The URL's parameter 'ssl' is not valid JSON.`, { code: 'INVALID_OPTION' });
    connection.ssl ||= own;
  }
  const { ssl } = connection;
  const given = (typeof ssl === 'string' ? profile(ssl) : ssl || undefined) as TlsOptions | undefined;
  const tls = tlsFromUrl(parameters, given, readFileSync);
  if (!tls) return false;
  const { mode, options } = tls;
  if (mode === 'disable') {
    if (ssl) parameters.ignore('ssl-mode', `It turns TLS off, but the driver's option 'ssl' turns it on.`);
    return false;
  }
  // Like MySQL's own client, REQUIRED verifies the certificate only where a CA is given.
  connection.ssl = {
    ...options,
    rejectUnauthorized: options.rejectUnauthorized ?? false,
    ...(mode === 'verify-full' && { verifyIdentity: true }),
  } as mysql.SslOptions;
  return mode === 'prefer' && !ssl;
}

function profile(name: string): unknown {
  const { ConnectionConfig } = mysql as unknown as { ConnectionConfig: { getSSLProfile(name: string): unknown } };
  return ConnectionConfig.getSSLProfile(name);
}
