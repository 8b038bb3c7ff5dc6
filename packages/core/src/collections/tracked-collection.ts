import type { NotLoadedError } from '@tsdo/spec';
import type { CollectionField } from '@tsdo/spec/spi';

/** What a view, which the application holds, knows of the tracker behind it. */
export interface TrackedCollection {
  readonly owner: { readonly deleted: boolean };
  readonly field: CollectionField;
  readonly loaded: boolean;
  view(): object;
  /** Whether the view of this content still belongs to the field. */
  isCurrent(content: object): boolean;
  notLoaded(): NotLoadedError;
}
