import { html } from 'hono/html';
import type { Post } from '../model.js';
import { text, textArea, type Html } from './parts.js';

export function editForm(action: string, draft: { content: string; version: string }): Html {
  return html`<form class="card composer" method="post" action="${action}">
    <input type="hidden" name="version" value="${draft.version}" />
    ${textArea('Your text', draft.content)}
    <button>Save</button>
  </form>`;
}

export function editPage(form: Html): Html {
  return html`<h1>Edit your post</h1>
    <p class="lead">Nothing is locked while you write. If the post changes meanwhile, you will see both texts.</p>
    ${form}`;
}

export function conflictPage(post: Post, form: Html): Html {
  return html`<h1>This post changed while you wrote</h1>
    <p class="problem" role="alert">Your text is not saved yet. Take in what you want of the other, and save again.</p>
    <div class="both">
      <section class="card composer" aria-label="The stored text">
        <h2>The stored text</h2>
        ${text(post.content)}
      </section>
      ${form}
    </div>`;
}
