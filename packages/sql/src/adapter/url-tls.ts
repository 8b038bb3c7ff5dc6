import { invalidParameter, type UrlParameters } from './url-parameters.js';

/** `'require'` leaves it to the adapter whether the certificate is verified, unless there is a CA to verify it with. */
export type TlsMode = 'disable' | 'prefer' | 'no-verify' | 'require' | 'verify-ca' | 'verify-full';

/** The part of Node's TLS options that a URL can set. */
export interface TlsOptions {
  ca?: unknown;
  cert?: unknown;
  key?: unknown;
  pfx?: unknown;
  passphrase?: string;
  rejectUnauthorized?: boolean;
}

export interface Tls {
  readonly mode: TlsMode;
  /** The application's options, with what the URL adds. `rejectUnauthorized` is unset where neither decides it. */
  readonly options: TlsOptions;
}

const MODES: Record<string, TlsMode> = {
  disable: 'disable',
  disabled: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  preferred: 'prefer',
  'no-verify': 'no-verify',
  'skip-verify': 'no-verify',
  require: 'require',
  required: 'require',
  'verify-ca': 'verify-ca',
  'verify-full': 'verify-full',
  'verify-identity': 'verify-full',
};
const SWITCH: Record<string, TlsMode> = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
  ...MODES,
};

function modeIn(parameters: UrlParameters): TlsMode | undefined {
  const [uses, requires] = [parameters.boolean('useSSL'), parameters.boolean('requireSSL')];
  const modes = [
    parameters.choice('sslmode', MODES),
    parameters.choice('ssl', SWITCH),
    parameters.choice('tls', SWITCH),
    uses || requires ? 'require' : uses === false ? 'disable' : undefined,
  ] as const;
  const mode = modes.find((each) => each !== undefined);
  const checks = [
    parameters.choice('sslaccept', { strict: 'verify-full', accept_invalid_certs: 'no-verify' } as const),
    parameters.choice('verifyServerCertificate', { true: 'verify-ca', false: 'no-verify' } as const),
  ];
  const check = checks.find((each) => each !== undefined);
  if (check === undefined || mode === 'disable' || mode === 'verify-full') return mode;
  if (check !== 'no-verify') return check;
  return mode === 'require' ? check : (mode ?? 'prefer');
}

/**
 * What a URL asks of TLS, in the spelling of any common client. `given` is the driver's option from the application.
 * Returns `undefined` if the URL says nothing of TLS.
 */
export function tlsFromUrl(
  parameters: UrlParameters,
  given: TlsOptions | undefined,
  readFile: (path: string) => unknown,
): Tls | undefined {
  const asked = modeIn(parameters);
  const file = (...names: string[]): unknown => {
    const path = parameters.text(...names);
    try {
      // For libpq, 'system' stands for the authorities that the machine trusts.
      return path === undefined || asked === 'disable' || path === 'system' ? undefined : readFile(path);
    } catch (cause) {
      throw invalidParameter(names[0], `names a file that cannot be read: ${(cause as Error).message}`, cause);
    }
  };
  const usesSystemCa = parameters.peek('sslrootcert') === 'system';
  const [ca, cert, key, pfx] = [file('sslrootcert', 'ssl-ca'), file('sslcert'), file('sslkey'), file('sslidentity')];
  const passphrase = parameters.text('sslpassword');
  // A certificate without a key cannot be the client's. In Prisma's URLs it is the server's CA.
  const files = (key ?? given?.key ?? ca) ? { ca, cert, key, pfx } : { ca: cert, pfx };
  const added = Object.entries({ ...files, passphrase }).filter(([, value]) => value !== undefined);
  const mode = asked ?? (usesSystemCa || added.length > 0 ? 'verify-full' : undefined);
  if (mode === undefined) return undefined;

  // A driver may have hidden the key from enumeration, so that it is not logged.
  const options: TlsOptions = { ...given, key: given?.key, ...Object.fromEntries(added) };
  if (mode === 'no-verify') options.rejectUnauthorized = false;
  else if (mode.startsWith('verify')) options.rejectUnauthorized = true;
  else if (given || options.ca || usesSystemCa) options.rejectUnauthorized ??= true;
  else if (mode === 'prefer') options.rejectUnauthorized = false;
  return { mode, options };
}
