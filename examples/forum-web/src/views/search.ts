import { html } from 'hono/html';
import type { Forum } from '../model.js';
import { forumList } from './forums.js';
import type { Html } from './parts.js';

interface Result {
  title: string;
  filter: string;
  forums: Forum[];
}

function section({ title, filter, forums }: Result): Html {
  return html`<section aria-label="${title}">
    <h2>${title}</h2>
    <pre>${filter}</pre>
    ${forumList(forums)}
  </section>`;
}

export function searchPage(name: string, results: Result[]): Html {
  return html`<h1>Search</h1>
    <p class="lead">Two JDOQL queries find the forums of a member.</p>
    <form class="search" action="/search">
      <input name="name" value="${name}" aria-label="Member" placeholder="A member, such as Ada" required />
      <button>Search</button>
    </form>
    ${results.map(section)}`;
}
