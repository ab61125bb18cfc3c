/** The array itself if it has room for so many items, or else a longer copy. */
export function withRoom<Items extends Float64Array | Int32Array>(items: Items, count: number): Items {
  if (items.length >= count) {
    return items;
  }
  const longer = new (items.constructor as new (length: number) => Items)(2 * count);
  longer.set(items);
  return longer;
}
