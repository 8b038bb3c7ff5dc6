import { UserError, type FactoryOptions, type PersistenceManagerFactory } from '@tsdo/spec';
import { detectWith, openSqlFactory, parseServerUrl, rule, type AdapterDefinition } from '@tsdo/sql';
import type oracledb from 'oracledb';
import { dialectFor } from './dialect.js';
import { driverFor } from './driver.js';
import { introspector } from './introspector.js';
import { describeServer, detect, PLAIN_SERVER } from './server.js';

export interface OracleOptions extends FactoryOptions {
  /** Passed on to `oracledb`, for settings such as a wallet. Its `connectString` replaces the URL's host and service. */
  driverOptions?: oracledb.PoolAttributes;
}

const exampleUrl = 'oracle://user:password@host:1521/service';
// Each holds a cursor, of which a session has 300 by default.
const MAX_PREPARED = 200;

function attributesOf({ url, driverOptions, preparedStatements }: OracleOptions): oracledb.PoolAttributes {
  const { username, password, host, pathname, search } = parseServerUrl(url, exampleUrl);
  if (!driverOptions?.connectString && (!host || pathname.length < 2)) {
    throw new UserError(
      `The option 'url' names no ${host ? 'service' : 'host'}. It should look like '${exampleUrl}'.`,
      {
        code: 'INVALID_OPTION',
      },
    );
  }
  return {
    connectString: `${host}${decodeURIComponent(pathname)}${search}`,
    stmtCacheSize:
      preparedStatements === false ? 0 : typeof preparedStatements === 'number' ? preparedStatements : MAX_PREPARED,
    ...driverOptions,
    ...(username && { user: decodeURIComponent(username) }),
    ...(password && { password: decodeURIComponent(password) }),
  };
}

/** The adapter's parts, for tools and for adapters that build on it. */
export const adapter: AdapterDefinition<OracleOptions> = {
  name: 'oracle',
  schemes: ['oracle'],
  exampleUrl,
  options: { driverOptions: rule.object },
  offline: { dialect: dialectFor(PLAIN_SERVER), capabilities: detect(PLAIN_SERVER).capabilities },
  async connect(options, settings) {
    const driver = driverFor(attributesOf(options), settings);
    const server = await detectWith(driver, describeServer);
    return { driver, dialect: dialectFor(server), introspector, ...detect(server) };
  },
};

/** Connects to `oracle://user:password@host:port/service`. This adapter has never run against Oracle Database. */
export function getPersistenceManagerFactory(options: OracleOptions): Promise<PersistenceManagerFactory> {
  return openSqlFactory(adapter, options);
}
