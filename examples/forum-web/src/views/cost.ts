import { html } from 'hono/html';
import type { Cost, Statement } from '../statements.js';
import { counted, type Html } from './parts.js';

const KEYWORD = /\b([A-Z]{2,})\b/;
// The columns of an object are most of a statement, and the least telling part.
const COLUMN_LIST = /^SELECT ((?:[^\s(),]+, ){3,}[^\s(),]+) FROM/;

const milliseconds = (duration: number): string => `${duration.toFixed(1)} ms`;

function coloured(sql: string): (Html | string)[] {
  return sql.split(KEYWORD).map((piece, index) => (index % 2 === 1 ? html`<b>${piece}</b>` : piece));
}

function statement({ sql, durationMs }: Statement): Html {
  const short = sql.replace(COLUMN_LIST, 'SELECT … FROM').replace(/["`]/g, '');
  return html`<li><code title="${sql}">${coloured(short)}</code> <small>${milliseconds(durationMs)}</small></li>`;
}

function section(what: string, statements: Statement[]): Html {
  const total = statements.reduce((sum, { durationMs }) => sum + durationMs, 0);
  return html`<section aria-label="${what}">
    <h2>${what} cost ${counted(statements.length, 'statement')} <small>${milliseconds(total)}</small></h2>
    <ol>
      ${statements.map(statement)}
    </ol>
  </section>`;
}

export function costPanel({ form, page }: Cost): Html {
  return html`<aside>${form.length > 0 && section('Your form', form)} ${section('This page', page)}</aside>`;
}
