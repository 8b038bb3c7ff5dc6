/** As the option `tenant`: the manager sees the objects of every tenant. Its new objects must state theirs. */
export const ALL_TENANTS: unique symbol = Symbol.for('tsdo.allTenants');

/** A value of the tenant field. For a reference it is the target's key, id or id string, or the target itself. */
export type Tenant = string | number | bigint | boolean | object | typeof ALL_TENANTS;

/** For each filter by its name: the values of its parameters, or false to turn it off. */
export type FilterSettings = Readonly<Record<string, boolean | Readonly<Record<string, unknown>> | undefined>>;

/** Settings of the database by their names, such as `app.tenant` or `role`. */
export type SessionSettings = Readonly<Record<string, string | number | bigint | boolean>>;

/** Which objects a manager sees. These never change while it is open. */
export interface ManagerOptions {
  /** Without it, the classes that have the option `tenant` cannot be used. */
  tenant?: Tenant;
  /** A filter is on unless it is turned off, and cannot be used without its parameters. False turns all off. */
  filters?: FilterSettings | false;
  /** Whether soft-deleted objects are found like any other. Default: false. */
  withDeleted?: boolean;
  /**
   * For PostgreSQL's row-level security. They hold for each statement of the manager and for no other's, and the manager
   * bypasses the caches.
   */
  sessionSettings?: SessionSettings;
}

/** The options of a manager that sees every stored object, as a tool or a migration must. */
export const ALL_ROWS: Readonly<ManagerOptions> = Object.freeze({
  tenant: ALL_TENANTS,
  filters: false,
  withDeleted: true,
});

/** The methods of a manager for classes that have the option `softDelete`. */
export interface SoftDeleteMethods {
  /** Brings a soft-deleted object back. The next flush brings back the dependent objects that were deleted with it. */
  restore(object: object): void;
  /** Really deletes an object and all its dependent objects, soft-deleted or not. */
  purge(object: object): void;
}
