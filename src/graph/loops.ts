/**
 * The places in a walk that are left once its loops are cut out: each node's last visit, from which the walk goes on.
 * A U-turn is such a loop.
 */
export function placesWithoutLoops<Node>(walk: readonly Node[]): number[] {
  const lastVisits = new Map(walk.map((node, place) => [node, place]));
  const places: number[] = [];
  let next = 0;
  while (next < walk.length) {
    const place = lastVisits.get(walk[next]) ?? next;
    places.push(place);
    next = place + 1;
  }
  return places;
}
