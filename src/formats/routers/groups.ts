/** Items by key, each in the order of first appearance. Those without a key are left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) {
      addTo(groups, key, item);
    }
  }
  return groups;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) {
    group.push(item);
  } else {
    groups.set(key, [item]);
  }
}

/** A look-up that never guesses: a key that was given two values has none. */
export class Index<Value> {
  private readonly values = new Map<string, Value | undefined>();

  add(key: string | undefined, value: Value): void {
    if (key !== undefined) {
      const isContested = this.values.has(key) && this.values.get(key) !== value;
      this.values.set(key, isContested ? undefined : value);
    }
  }

  get(key: string | undefined): Value | undefined {
    return key === undefined ? undefined : this.values.get(key);
  }

  has(key: string): boolean {
    return this.values.has(key);
  }
}

/** The value that all the known ones agree on. */
export function agreed<Value>(values: readonly (Value | undefined)[]): Value | undefined {
  const known = new Set(values.filter((value) => value !== undefined));
  return known.size === 1 ? [...known][0] : undefined;
}
