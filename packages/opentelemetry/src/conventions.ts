// The attributes of OpenTelemetry's semantic conventions for databases.
import type { Attributes } from '@opentelemetry/api';
import { PersistenceError, type DatabaseSystem } from '@tsdo/spec';

/** Which database a URL stands for. */
export function databaseAttributes(url: string, { name: system, defaultPort }: DatabaseSystem): Attributes {
  const server = defaultPort !== undefined && URL.canParse(url) ? new URL(url) : undefined;
  if (!server?.hostname) {
    // The query may hold a path too, such as that of a socket.
    const [path] = url.split('?');
    return { 'db.system.name': system, 'db.namespace': path.replace(/^.*[:/\\]/s, '') || 'memory' };
  }
  return {
    'db.system.name': system,
    'db.namespace': decodeURIComponent(server.pathname.slice(1)),
    'server.address': server.hostname.replace(/^\[|\]$/g, ''),
    'server.port': Number(server.port) || defaultPort,
  };
}

/** Names a pool as the conventions suggest: `address:port/namespace`. */
export function poolNameOf(database: Attributes): string {
  const { 'server.address': address, 'server.port': port, 'db.namespace': namespace } = database;
  return address ? `${String(address)}:${String(port)}/${String(namespace)}` : String(namespace);
}

export function operationOf(sql: string): string | undefined {
  return /^[\s(]*([a-z]+)/i.exec(sql)?.[1].toUpperCase();
}

/** The kind of error, without its message, in which a database may quote values. */
export function errorAttributes(error: unknown): Attributes {
  if (!(error instanceof PersistenceError)) return { 'error.type': error instanceof Error ? error.name : '_OTHER' };
  // A negative number is the operating system's.
  const { errno, code } = (error.cause ?? {}) as { errno?: number; code?: unknown };
  const status = errno === undefined ? code : errno > 0 && errno;
  const isFromDatabase = !(error.cause instanceof PersistenceError) && ['string', 'number'].includes(typeof status);
  return { 'error.type': error.code, ...(isFromDatabase && { 'db.response.status_code': String(status) }) };
}

const MAX_PARAMETERS = 100;
const MAX_CHARACTERS = 1000;

export function parameterAttributes(parameters: readonly unknown[]): Attributes {
  return Object.fromEntries(
    parameters
      .slice(0, MAX_PARAMETERS)
      .map((value, i) => [`db.query.parameter.${i}`, textOf(value).slice(0, MAX_CHARACTERS)]),
  );
}

function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  if (Array.isArray(value)) return `[${value.slice(0, MAX_PARAMETERS).map(textOf).join(', ')}]`;
  return value instanceof Date ? value.toISOString() : String(value);
}
