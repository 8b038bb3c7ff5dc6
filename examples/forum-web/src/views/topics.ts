import { html } from 'hono/html';
import type { Member, Post, Reply, Topic } from '../model.js';
import type { Paging } from '../paging.js';
import { editUrl, forumUrl, idOf, topicUrl } from '../urls.js';
import { avatar, counted, pager, pickAName, text, textArea, time, type Html } from './parts.js';

export function replyForm(action: string, content = ''): Html {
  return html`<form class="card composer" method="post" action="${action}">
    ${textArea('Your reply', content)}
    <button>Post reply</button>
  </form>`;
}

export function topicPage(topic: Topic, replies: Reply[], paging: Paging, member: Member | null | undefined): Html {
  const article = (post: Post): Html =>
    html`<article class="card" id="${idOf(post)}">
      ${avatar(post.author)}
      <div>
        <p class="byline">
          <a href="/search?name=${encodeURIComponent(post.author.name)}">${post.author.name}</a>
          <span>${counted(post.author.postCount, 'post')} · ${time(post.postTime)} ${post.editTime && '· edited'}</span>
          ${post.author === member && html`<a class="edit" href="${editUrl(post)}">Edit</a>`}
        </p>
        ${text(post.content)}
      </div>
    </article>`;
  return html`<h1>${topic.title}</h1>
    <p class="lead">in <a href="${forumUrl(topic.forum)}">${topic.forum.name}</a></p>
    ${paging.page === 1 && article(topic)} ${replies.map(article)} ${pager(paging)}
    ${member ? replyForm(`${topicUrl(topic)}/replies`) : pickAName}`;
}
