/** The states of JDO's lifecycle. */
export type ObjectState =
  | 'transient'
  | 'transient-clean'
  | 'transient-dirty'
  | 'persistent-new'
  | 'persistent-clean'
  | 'persistent-dirty'
  | 'hollow'
  | 'persistent-nontransactional'
  | 'persistent-nontransactional-dirty'
  | 'persistent-new-deleted'
  | 'persistent-deleted'
  | 'detached-clean'
  | 'detached-dirty';

/**
 * Listens to the lifecycle of objects. Every method is optional and synchronous. When one throws, the error reaches the
 * caller and the transaction can only roll back.
 */
export interface LifecycleListener<T = object> {
  /** The object was made persistent, directly or because it became reachable. */
  postCreate?(object: T): void;
  /** The default fetch group was loaded or refreshed. */
  postLoad?(object: T): void;
  /** A flush is about to write the object. Changes made here are written with it. */
  preStore?(object: T): void;
  postStore?(object: T): void;
  /** The object is about to become hollow. */
  preClear?(object: T): void;
  postClear?(object: T): void;
  preDelete?(object: T): void;
  postDelete?(object: T): void;
  /** A clean object is about to be changed. */
  preDirty?(object: T): void;
  postDirty?(object: T): void;
  preDetach?(object: T): void;
  postDetach?(copy: T, original: T): void;
  preAttach?(copy: T): void;
  postAttach?(object: T, copy: T): void;
}

/** Methods that a persistent class may have. Each is called before the listeners of the same event. */
export interface LifecycleCallbacks {
  jdoPostLoad?(): void;
  jdoPreStore?(): void;
  jdoPreClear?(): void;
  jdoPreDelete?(): void;
  jdoPreDetach?(): void;
  jdoPostDetach?(original: this): void;
  jdoPreAttach?(): void;
  jdoPostAttach?(copy: this): void;
}
