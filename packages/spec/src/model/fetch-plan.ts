import { UserError } from '../errors.js';
import { describeValue, didYouMean } from '../wording.js';
import { targetOf, withSubclasses, withSuperclasses, type ClassModel, type FieldModel } from './model.js';

/** What to load beside an object's default fetch group: fields, each with the plan for the objects that it holds. */
export type FetchPlan = ReadonlyMap<FieldModel, FetchPlan>;

type Draft = Map<FieldModel, Draft>;

export const DEFAULT_PLAN: FetchPlan = new Map();

const MAX_DEPTH = 1000;

/** A path may name the fields of subclasses. It then applies to the objects that have them. */
export function planOf(model: ClassModel, paths: readonly unknown[]): FetchPlan {
  if (paths.length === 0) return DEFAULT_PLAN;
  const plan: Draft = new Map();
  for (const path of paths) {
    if (typeof path !== 'string') {
      throw new UserError(`A fetch path must be a string such as 'replies.author', not ${describeValue(path)}.`);
    }
    addPath(plan, model, path.split('.'), path, []);
  }
  return plan;
}

function addPath(plan: Draft, model: ClassModel, steps: string[], path: string, groups: string[]): void {
  const [name, ...rest] = steps;
  if (rest.length > MAX_DEPTH) throw new UserError(`A fetch path has at most ${MAX_DEPTH} steps.`);
  if (name.startsWith('@')) return addGroup(plan, model, name.slice(1), groups);
  const classes = withSubclasses(model);
  const fields = new Set(classes.flatMap((each) => each.fieldsByName.get(name) ?? []));
  if (fields.size === 0) {
    const hint = didYouMean(
      name,
      classes.flatMap((each) => [...each.fieldsByName.keys()]),
    );
    throw new UserError(
      `The fetch path '${path}' names '${name}', which is not a stored field of ${model.name}.${hint}`,
    );
  }
  for (const field of fields) {
    let next = plan.get(field);
    if (!next) plan.set(field, (next = new Map<FieldModel, Draft>()));
    // An embedded value is loaded whole, so a path may go on into it.
    if (rest.length === 0 || (field.kind === 'value' && field.type.kind === 'embedded')) continue;
    const target = targetOf(field);
    if (!target) throw new UserError(`The fetch path '${path}' goes on after ${field.label}, which holds no objects.`);
    addPath(next, target, rest, path, groups);
  }
}

function addGroup(plan: Draft, model: ClassModel, name: string, enclosing: string[]): void {
  const id = `${model.name}@${name}`;
  if (enclosing.includes(id)) throw new UserError(`The fetch group '${name}' of ${model.name} includes itself.`);
  const classes = [...new Set([...withSuperclasses(model), ...withSubclasses(model)])];
  const declaring = classes.filter(({ options }) => Object.hasOwn(options.fetchGroups ?? {}, name));
  if (declaring.length === 0) {
    const hint = didYouMean(
      name,
      classes.flatMap(({ options }) => Object.keys(options.fetchGroups ?? {})),
    );
    throw new UserError(`${model.name} has no fetch group '${name}'.${hint}`);
  }
  for (const each of declaring) {
    for (const path of each.options.fetchGroups![name]) addPath(plan, each, path.split('.'), path, [...enclosing, id]);
  }
}
