import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { UserError, type FactoryOptions, type Warning } from '@tsdo/spec';
import { UrlParameters } from '@tsdo/sql';
import type { DriverOptions } from './driver.js';

type Options = FactoryOptions & DriverOptions;

function pathOfFileUrl(url: string): string {
  try {
    // `file:./dev.db` is relative, which a standard URL cannot be.
    return /^file:\//i.test(url) ? fileURLToPath(url) : decodeURIComponent(url.slice('file:'.length));
  } catch (cause) {
    const message = `The option 'url' is malformed. It should look like 'file:./forum.db' or 'file:///data/forum.db', with special characters percent-encoded.`;
    throw new UserError(message, { code: 'INVALID_OPTION', cause });
  }
}

/** The same options with a plain `sqlite:` URL, and with what its parameters say as options. */
export function withPlainUrl(options: Options, warn: (warning: Warning) => void): Options {
  const isFileUrl = /^file:/i.test(options.url);
  // A question mark in the name of a file that exists is part of that name.
  if (!isFileUrl && existsSync(options.url.replace(/^sqlite:(\/\/)?/i, ''))) return options;
  const parameters = new UrlParameters(options.url, warn);
  const mode = parameters.choice('mode', { ro: 'ro', rw: 'rw', rwc: 'rwc', memory: 'memory' });
  parameters.warnOfRest();
  const url = isFileUrl ? `sqlite://${pathOfFileUrl(parameters.base)}` : parameters.base;
  return {
    ...options,
    url: mode === 'memory' ? 'sqlite::memory:' : url,
    ...(mode === 'ro' && { readOnly: true }),
    ...(mode === 'rw' && { driverOptions: { ...options.driverOptions, fileMustExist: true } }),
  };
}
