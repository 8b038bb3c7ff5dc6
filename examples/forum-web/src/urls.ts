// An object's id is safe in a URL as it is.
import { getObjectId, type PersistenceManager } from '@tsdo/spec';
import { Reply, type Forum, type Post, type Topic } from './model.js';
import { pagesFor } from './paging.js';

export const idOf = (object: object): string => String(getObjectId(object));
export const forumUrl = (forum: Forum): string => `/forums/${idOf(forum)}`;
export const topicUrl = (topic: Topic): string => `/topics/${idOf(topic)}`;
export const editUrl = (post: Post): string => `/posts/${idOf(post)}/edit`;

/** The post's place on its page of the topic. */
export async function placeOf(pm: PersistenceManager, post: Post): Promise<string> {
  if (!(post instanceof Reply)) return topicUrl(post as Topic);
  const upToIt = pm.newQuery(Reply, 'topic == :topic && postTime <= :time');
  const page = pagesFor(await upToIt.count(post.topic, post.postTime));
  return `${topicUrl(post.topic)}?page=${page}#${idOf(post)}`;
}
