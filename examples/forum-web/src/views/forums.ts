import { html } from 'hono/html';
import type { Forum, Member, Topic } from '../model.js';
import type { Paging } from '../paging.js';
import { forumUrl, topicUrl } from '../urls.js';
import { avatar, counted, pager, pickAName, textArea, time, type Html } from './parts.js';

function star(forum: Forum, member: Member): Html {
  const isFavorite = member.favoriteForums.has(forum);
  return html`<form method="post" action="${forumUrl(forum)}/favorite">
    <input type="hidden" name="favorite" value="${isFavorite ? 'no' : 'yes'}" />
    <button class="star" aria-label="Favourite ${forum.name}" aria-pressed="${String(isFavorite)}">★</button>
  </form>`;
}

export function forumList(forums: Forum[], member?: Member | null): Html {
  const row = (forum: Forum): Html =>
    html`<li>
      <div>
        <a href="${forumUrl(forum)}">${forum.name}</a>
        <p>${forum.description}</p>
      </div>
      <span class="count">${counted(forum.topicCount, 'topic')} · ${counted(forum.postCount, 'post')}</span>
      ${member && star(forum, member)}
    </li>`;
  return html`<ul class="card rows">
    ${forums.length > 0 ? forums.map(row) : html`<li><p>None.</p></li>`}
  </ul>`;
}

export function forumsPage(forums: Forum[], member: Member | null | undefined): Html {
  return html`<h1>Forums</h1>
    <p class="lead">Plain classes, changed in a transaction. The panel shows what each page asks of the database.</p>
    ${forumList(forums, member)}`;
}

export function topicForm(action: string, draft = { title: '', content: '' }): Html {
  return html`<form class="card composer" method="post" action="${action}">
    <label>Title of a new topic <input name="title" value="${draft.title}" required /></label>
    ${textArea('Text', draft.content)}
    <button>Post topic</button>
  </form>`;
}

export function forumPage(
  forum: Forum,
  replyCounts: ReadonlyMap<Topic, number>,
  paging: Paging,
  member: Member | null | undefined,
): Html {
  const row = ([topic, replies]: [Topic, number]): Html =>
    html`<li>
      ${avatar(topic.author)}
      <div>
        <a href="${topicUrl(topic)}">${topic.title}</a>
        <p>${topic.author.name} · ${time(topic.postTime)}</p>
      </div>
      <span class="count">${counted(replies, 'reply', 'replies')}</span>
    </li>`;
  return html`<h1>${forum.name}</h1>
    <p class="lead">${forum.description}</p>
    <ul class="card rows">
      ${[...replyCounts].map(row)}
    </ul>
    ${pager(paging)} ${member ? topicForm(`${forumUrl(forum)}/topics`) : pickAName}`;
}
