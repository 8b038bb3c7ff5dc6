import type { ScriptDialect, Span } from '@tsdo/sql';
import type { Server } from './server.js';

/** A q'…' string ends with its own delimiter, or with the partner of a bracket. */
const ALTERNATIVE_QUOTES = [
  '[]',
  '{}',
  '()',
  '<>',
  ...Array.from(`!#$%&*+,-./:;=?@^_\`|~"`, (mark) => mark + mark),
].map(([open, close]): Span => ({
  open: new RegExp(`n?q'[${open === '^' ? '\\^' : open}]`, 'iy'),
  close: `${close}'`,
}));

export function scriptDialectFor({ schema }: Server): ScriptDialect {
  return {
    syntax: {
      quotes: [{ open: /['"]/y }, ...ALTERNATIVE_QUOTES, { open: /n?q'(\w)[^]{0,32767}?\1'/iy, close: '' }],
      comments: [
        { open: /--/y, close: '\n' },
        { open: /\/\*/y, close: '*/' },
      ],
    },
    setting: /^alter session\b/i,
    openSession: async (_, table) => ({ history: `"${schema}".${table}` }),
  };
}
