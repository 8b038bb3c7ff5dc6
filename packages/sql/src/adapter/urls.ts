import { UserError } from '@tsdo/spec';

/** Works on text, because a URL that cannot be parsed may hold a password too. */
export function withoutPassword(url: string): string {
  return url.replace(/([?&]\w*password\w*=)[^&]*/gi, '$1').replace(/^([^/]*\/\/[^:/]*):.*@/s, '$1@');
}

/** Parses the URL of a server. The error does not quote it, nor have a cause that does. */
export function parseServerUrl(url: string, example: string): URL {
  try {
    const parsed = new URL(url);
    decodeURIComponent(`${parsed.username}${parsed.password}${parsed.pathname}`);
    if (url.startsWith('//', parsed.protocol.length)) return parsed;
  } catch {
    // Reported below.
  }
  throw new UserError(
    `The option 'url' is malformed. It should look like '${example}', with special characters percent-encoded.`,
    { code: 'INVALID_OPTION' },
  );
}
