import { CompiledFilter, type Classes } from '@tsdo/jdoql';
import { QueryError, type Class } from '@tsdo/spec';
import { allDeclarations, modelError, modelOf, relatedModels, type ClassModel, type FilterModel } from '@tsdo/spec/spi';

/** Checks the filters of classes, and adds to `models` the further classes that those name. */
export function compileFilters(models: Set<ClassModel>, compiled: Map<FilterModel, CompiledFilter>): void {
  const classNamed = (name: string): Class | undefined => {
    const declared = allDeclarations().filter((each) => each.name === name);
    return (
      [...models].find((model) => model.name === name)?.class ?? (declared.length === 1 ? declared[0].class : undefined)
    );
  };
  const classes: Classes = {
    classNamed,
    modelOf(given) {
      const cls = typeof given === 'string' ? classNamed(given) : given;
      return cls && modelOf(cls);
    },
    names: () => Array.from(models, ({ name }) => name),
  };
  for (const model of models) {
    for (const filter of model.filters) {
      if (filter.owner !== model) continue;
      if (!compiled.has(filter)) compiled.set(filter, compile(filter, classes));
      const others = [...compiled.get(filter)!.reads].filter((read) => !models.has(read));
      if (others.length > 0) for (const each of relatedModels(others)) models.add(each);
    }
  }
}

function compile(filter: FilterModel, classes: Classes): CompiledFilter {
  try {
    return new CompiledFilter(filter, classes);
  } catch (cause) {
    if (!(cause instanceof QueryError)) throw cause;
    throw modelError(`The filter '${filter.name}' of ${filter.owner.name} is not valid. ${cause.message}`, cause);
  }
}
