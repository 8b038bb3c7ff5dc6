import type { StoreManager, TableInfo } from '@tsdo/spec';
import type { ClassModel } from '@tsdo/spec/spi';

/** The part of the StoreManager that a store provides. Classes have been added before it is told of them. */
export interface StoreAdministration extends Pick<StoreManager, 'getDatabaseUrl' | 'getDatabaseAdapter' | 'reset'> {
  /** Known once the store has been prepared. */
  readonly location: { readonly catalog: string | null; readonly schema: string | null } | undefined;
  classId(model: ClassModel): number;
  tableOf(model: ClassModel): TableInfo;
  tableNamed(name: string): TableInfo | null;
  resolveMacro(model: ClassModel, field?: string, subfield?: string): string;
  getTableType(name: string): ReturnType<StoreManager['getTableType']>;
  getColumnInfo(name: string): ReturnType<StoreManager['getColumnInfo']>;
  getForeignKeyInfo(name: string): ReturnType<StoreManager['getForeignKeyInfo']>;
  /** Says that these classes need their tables again, in case they were dropped. */
  expect(models: readonly ClassModel[]): void;
  /** Without classes, all that TSDO made. */
  dropTables(models?: readonly ClassModel[]): Promise<void>;
  /** Runs all further work inside one transaction of the store. Returns the function that rolls it back. */
  openSandbox?(): Promise<() => Promise<void>>;
}
