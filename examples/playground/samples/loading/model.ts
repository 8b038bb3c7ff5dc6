import { field, persistent } from '@tsdo/spec';

export class Author {
  name = '';
  posts = new Set<Post>();
}
export class Post {
  title = '';
  author!: Author;
}
persistent(Author, { name: field.string(), posts: field.set(() => Post, { mappedBy: 'author' }) });
persistent(Post, { title: field.string(), author: field.ref(() => Author) });
