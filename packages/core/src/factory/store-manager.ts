import { UserError, type Class, type IdentifierMacro, type StoreManager, type TableInfo } from '@tsdo/spec';
import { describeValue, didYouMean, modelOf, type ClassModel } from '@tsdo/spec/spi';
import { identityOfId, newObjectId } from '../identity/object-id.js';
import { elementsOf } from '../primitives/bulk.js';
import type { Manager } from '../manager/manager.js';
import type { Environment } from '../environment/settings.js';
import { objectRequests } from './object-requests.js';

export function storeManagerOf(environment: Environment, checkOpen: () => void): StoreManager {
  const { store, caches, catalog, readOnly } = environment;
  const currentManager = (): Manager | undefined => environment.currentManager() as Manager | undefined;
  const { manager } = store;
  const known = (method: string, classes: Iterable<Class>): ClassModel[] => {
    checkOpen();
    const models = elementsOf(method, classes).map(modelOf);
    catalog.add(models);
    return models;
  };
  const added = async (method: string, classes: Iterable<Class>): Promise<ClassModel[]> => {
    const models = known(method, classes);
    manager.expect(models);
    await ((models.length > 0 ? currentManager()?.checkTablesWithin(models[0]) : undefined) ?? store.prepare());
    return models;
  };
  const drop = async (models?: ClassModel[]): Promise<void> => {
    checkOpen();
    if (readOnly) throw new UserError('Tables cannot be dropped: the factory is read-only.', { code: 'READ_ONLY' });
    await (caches ? caches.commit('all', () => manager.dropTables(models)) : manager.dropTables(models));
  };
  const getTable = (subject: Class | string | number): Promise<TableInfo> | TableInfo | null => {
    if (typeof subject === 'string') return manager.tableNamed(subject);
    if (typeof subject !== 'number') return added('getTable', [subject]).then(([model]) => manager.tableOf(model));
    const model = [...catalog.byName.values()].find((each) => manager.classId(each) === subject);
    return model ? manager.tableNamed(manager.tableOf(model).name) : null;
  };
  return {
    ...objectRequests(currentManager),
    addClasses: async (classes) => void (await added('addClasses', classes)),
    dropTablesFor: async (classes) => drop(known('dropTablesFor', classes)),
    dropAllTables: () => drop(),
    reset() {
      manager.reset();
      caches?.evict('all');
    },
    getSchemaName: () => manager.location!.schema,
    getCatalogName: () => manager.location!.catalog,
    getDatabaseUrl: () => manager.getDatabaseUrl(),
    getDatabaseAdapter: () => manager.getDatabaseAdapter(),
    getTable: getTable as StoreManager['getTable'],
    getClassId: (cls) => manager.classId(known('getClassId', [cls])[0]),
    getClassForObjectId: (id) => identityOfId(id).model.class,
    async newObjectId(cls) {
      const [model] = await added('newObjectId', [cls]);
      if (model.keyFields.length === 0 && !model.view && !model.abstract)
        return newObjectId({ model, key: store.nextId(model) });
      const reason = model.view
        ? 'is a view'
        : model.abstract
          ? 'is abstract'
          : 'has a primaryKey. Use pm.newObjectIdInstance() with a key';
      throw new UserError(`There is no new id to give out, as ${model.name} ${reason}.`);
    },
    resolveIdentifierMacro(macro) {
      const {
        class: cls,
        field,
        subfield,
      } = typeof macro === 'string' ? parseMacro(macro, catalog.byName) : { ...macro };
      return manager.resolveMacro(known('resolveIdentifierMacro', [cls])[0], field, subfield);
    },
    tableExists: async (table) => (await manager.getTableType(nameOf(table))) !== null,
    getTableType: async (table) => manager.getTableType(nameOf(table)),
    getColumnInfo: async (table) => manager.getColumnInfo(nameOf(table)),
    getForeignKeyInfo: async (table) => manager.getForeignKeyInfo(nameOf(table)),
  };
}

function nameOf(table: string | TableInfo): string {
  const name: unknown = typeof table === 'object' ? table?.name : table;
  if (typeof name === 'string' && !name.includes('\0')) return name;
  throw new UserError(`Expected the name of a table, or what getTable() gave, not ${describeValue(table)}.`);
}

function parseMacro(text: string, classes: ReadonlyMap<string, ClassModel>): IdentifierMacro {
  const parts = text
    .trim()
    .replace(/^\{(.*)\}$/s, '$1')
    .split('.');
  // A class's name may hold dots, so the longest name wins.
  for (let length = parts.length; length > 0; length--) {
    const model = classes.get(parts.slice(0, length).join('.'));
    if (model)
      return { class: model.class, field: parts[length], subfield: parts.slice(length + 1).join('.') || undefined };
  }
  const remedy = didYouMean(parts[0], classes.keys()) || ' Add it with addClasses().';
  throw new UserError(`The macro ${text} names no class of this factory.${remedy}`);
}
