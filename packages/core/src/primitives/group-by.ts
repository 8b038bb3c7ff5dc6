export function groupBy<Item, Group>(items: Iterable<Item>, groupOf: (item: Item) => Group): Map<Group, Item[]> {
  const groups = new Map<Group, Item[]>();
  for (const item of items) addToGroup(groups, groupOf(item), item);
  return groups;
}

export function addToGroup<Item, Group>(groups: Map<Group, Item[]>, group: Group, item: Item): void {
  const members = groups.get(group);
  if (members) members.push(item);
  else groups.set(group, [item]);
}
