import { html } from 'hono/html';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Member } from '../model.js';
import type { Visit } from '../site.js';
import { costSoFar } from '../statements.js';
import { costPanel } from './cost.js';
import { avatar, type Html } from './parts.js';

function memberForm(member: Member | null | undefined): Html {
  if (member) {
    return html`<form class="member" method="post" action="/leave">
      ${avatar(member)} <b>${member.name}</b> <button class="quiet">Leave</button>
    </form>`;
  }
  return html`<form class="member" method="post" action="/member">
    <input name="name" aria-label="Your name" placeholder="Your name, such as Ada" maxlength="50" required />
    <button>Pick</button>
  </form>`;
}

export async function show(c: Visit, title: string, body: Html, status: ContentfulStatusCode = 200): Promise<Response> {
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · TSDO Forum</title>
        <link rel="stylesheet" href="/style.css" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <header>
          <a class="brand" href="/"><b>TSDO</b> Forum</a>
          <nav><a href="/">Forums</a> <a href="/search">Search</a></nav>
          ${memberForm(c.var.member)}
        </header>
        <p class="notice">Picking a member by name is not authentication: anyone here can post as anyone.</p>
        <main>${body}</main>
        ${costPanel(costSoFar())}
      </body>
    </html>`;
  return c.html(await page, status);
}

export function showProblem(c: Visit, message: string, status: ContentfulStatusCode): Promise<Response> {
  const title = status === 404 ? 'Not found' : 'That did not work';
  const body = html`<h1>${title}</h1>
    <p class="problem" role="alert">${message}</p>
    <p><a href="/">Back to the forums</a></p>`;
  return show(c, title, body, status);
}

/** Gives a form back with what the visitor wrote in it. */
export function showRefused(c: Visit, problem: string, form: Html): Promise<Response> {
  const body = html`<h1>Not posted yet</h1>
    <p class="problem" role="alert">${problem}</p>
    ${form}`;
  return show(c, 'Not posted yet', body, 422);
}
