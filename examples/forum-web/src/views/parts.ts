// Every view is built with the `html` tag, which escapes each value that is not itself its result.
import { html } from 'hono/html';
import type { Member } from '../model.js';
import type { Paging } from '../paging.js';

export type Html = ReturnType<typeof html>;

const COLOURS = 6;
const TIME = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function avatar({ name }: Member): Html {
  const [initial] = name;
  const colour = initial.codePointAt(0)! % COLOURS;
  return html`<span class="avatar colour-${colour}" aria-hidden="true">${initial.toUpperCase()}</span>`;
}

export function time(date: Date): Html {
  return html`<time datetime="${date.toISOString()}">${TIME.format(date)}</time>`;
}

/** A user's text, with its line breaks. */
export function text(content: string): Html {
  return html`<span class="text">${content}</span>`;
}

export function textArea(label: string, content: string): Html {
  // A browser drops one line break at the start of a textarea.
  return html`<label>${label} <textarea name="content" rows="5" required>${`\n${content}`}</textarea></label>`;
}

export function pager({ page, pages }: Paging): Html | undefined {
  if (pages === 1) return undefined;
  return html`<nav class="pager" aria-label="Pages">
    ${page > 1 && html`<a href="?page=${page - 1}" rel="prev">← Previous</a>`}
    <span>Page ${page} of ${pages}</span>
    ${page < pages && html`<a href="?page=${page + 1}" rel="next">Next →</a>`}
  </nav>`;
}

export const pickAName = html`<p class="hint">Pick a name at the top of the page to post.</p>`;
