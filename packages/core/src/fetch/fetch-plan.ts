import { withSubclasses, type ClassModel, type FetchPlan } from '@tsdo/spec/spi';

export { DEFAULT_PLAN, planOf, type FetchPlan } from '@tsdo/spec/spi';

const wholeObjectPlans = new WeakMap<ClassModel, FetchPlan>();

/** Every field of the object itself. The targets of its references stay as they are. */
export function wholeObjectPlan(model: ClassModel): FetchPlan {
  let plan = wholeObjectPlans.get(model);
  if (!plan) {
    const lazyFields = withSubclasses(model).flatMap(({ fields }) => fields.filter((field) => field.lazy));
    wholeObjectPlans.set(model, (plan = new Map(lazyFields.map((field) => [field, SHALLOW]))));
  }
  return plan;
}

/** The plan of a field that is to be loaded without the objects that it refers to. */
export const SHALLOW: FetchPlan = new Map();
