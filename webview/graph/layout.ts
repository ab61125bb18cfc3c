import { extent, median, randomLcg } from "d3";
import type { NetworkView } from "../../src/extension/messages.js";
import type { Viewpoint } from "../store.js";
import { type Places, type Slow, stressLayout } from "./stress.js";
import { Topology } from "./topology.js";

export const hasPositions = ({ x }: NetworkView): boolean => x.some(Number.isFinite);

/** A place for every node: where it was dragged, or its `at`, or where it was before, or else a new one. */
export function* layOut(
  network: NetworkView,
  topology: Topology,
  earlier?: Viewpoint,
): Slow<Places & { isFresh: boolean }> {
  const { names } = network;
  const [x, y] = [network.x.slice(), network.y.map((up) => -up)];
  const nodeOf = new Map(names.map((name, node) => [name, node]));
  const recall = (places: Viewpoint["places"], overrides: boolean): number =>
    places.filter(([name, oldX, oldY]) => {
      const node = nodeOf.get(name);
      if (node !== undefined && (overrides || Number.isNaN(x[node]))) {
        [x[node], y[node]] = [oldX, oldY];
      }
      return node !== undefined;
    }).length;

  const usable = earlier?.hadPositions === hasPositions(network) ? earlier : undefined;
  const isMostlyNew = 2 * recall(usable?.places ?? [], false) < names.length;
  if (names.length > 0 && isMostlyNew && !hasPositions(network)) {
    yield* layOutAfresh(network, topology, { x: x.fill(NaN), y: y.fill(NaN) });
  }
  yield* placeTheRest(topology, { x, y });
  recall(usable?.dragged ?? [], true);
  return { x, y, isFresh: !usable || (isMostlyNew && usable.places.length > 0) };
}

/** In a small world everything is close to everything, and a faithful drawing is a ball of wool. */
const SMALL_WORLD = { leastLinks: 150, mostHops: 14, mostFocusNodes: 150 };

/** In a small world, the targets and their rivals are laid out alone, and the rest is hung on them. */
function* layOutAfresh({ from, to, targets }: NetworkView, topology: Topology, { x, y }: Places): Slow<void> {
  const links = [
    ...new Set(targets.flatMap(({ arcs, rival }) => [...arcs, ...rival].map((arc) => arc >> 1))),
  ];
  const focus = [...new Set(links.flatMap((link) => [from[link], to[link]]))];
  const isSmallWorld =
    from.length >= SMALL_WORLD.leastLinks &&
    focus.length > 0 &&
    focus.length <= Math.min(SMALL_WORLD.mostFocusNodes, x.length / 2) &&
    topology.hopsFrom([focus[0]]).hops.every((hops) => hops <= SMALL_WORLD.mostHops) &&
    from.length > 2.2 * x.length;
  const nodes = isSmallWorld ? focus : [...x.keys()];
  const part = isSmallWorld
    ? new Topology(
        focus.length,
        links.map((link) => focus.indexOf(from[link])),
        links.map((link) => focus.indexOf(to[link])),
      )
    : topology;
  const places = yield* stressLayout(part);
  nodes.forEach((node, i) => ([x[node], y[node]] = [places.x[i], places.y[i]]));
}

/** Up to this many new nodes, each looks for the emptiest spot near its neighbours. */
const MOST_PLACED_WITH_CARE = 40;

function* placeTheRest(topology: Topology, { x, y }: Places): Slow<void> {
  const isPlaced = (node: number): boolean => !Number.isNaN(x[node]);
  const placed = [...x.keys()].filter(isPlaced);
  if (placed.length === x.length) {
    return;
  }
  const random = randomLcg(0.5);
  const [[left = 0, right = 0], [top = 0, bottom = 0]] = [extent(x), extent(y)];
  const lengths = Array.from(
    topology.from,
    (tail, link) => Math.hypot(x[tail] - x[topology.to[link]], y[tail] - y[topology.to[link]]) || NaN,
  );
  const unit = median(lengths) ?? (Math.hypot(right - left, bottom - top) / 3 || 1);
  const tries = x.length - placed.length <= MOST_PLACED_WITH_CARE ? 16 : 1;
  const roomAt = (spotX: number, spotY: number): number =>
    tries === 1
      ? 0
      : placed.reduce(
          (least, node) => Math.min(least, Math.hypot(x[node] - spotX, y[node] - spotY)),
          Infinity,
        );

  // Outward from what has a place, and then the islands.
  for (const node of [...topology.hopsFrom(placed).order, ...x.keys()]) {
    if (isPlaced(node)) {
      continue;
    }
    const anchors = topology.neighbours(node).filter(isPlaced);
    const middle = (values: Float64Array): number =>
      anchors.reduce((sum, anchor) => sum + values[anchor], 0) / anchors.length;
    const [middleX, middleY] =
      anchors.length > 0 ? [middle(x), middle(y)] : [left + random() * (right - left), bottom + unit];
    const spots = Array.from({ length: tries }, () => {
      const [angle, reach] = [2 * Math.PI * random(), unit * (tries === 1 ? 0.4 + 1.6 * random() : 0.9)];
      const [spotX, spotY] = [middleX + reach * Math.cos(angle), middleY + reach * Math.sin(angle)];
      return { spotX, spotY, room: roomAt(spotX, spotY) };
    });
    ({ spotX: x[node], spotY: y[node] } = spots.reduce((best, spot) =>
      spot.room > best.room ? spot : best,
    ));
    if (placed.push(node) % 2000 === 0) {
      yield;
    }
  }
}

const MILLISECONDS_A_SLICE = 12;

/** Runs slow work in slices between frames. Returns a function that abandons it. */
export function inSlices<Result>(work: Slow<Result>, done: (result: Result) => void): () => void {
  let isAbandoned = false;
  // Unlike a timer, a message is not held back by some milliseconds.
  const { port1, port2 } = new MessageChannel();
  function slice(): void {
    for (const until = performance.now() + MILLISECONDS_A_SLICE; !isAbandoned;) {
      if (performance.now() > until) {
        return port2.postMessage(null);
      }
      const step = work.next();
      isAbandoned = step.done === true;
      if (step.done) {
        done(step.value);
      }
    }
    port1.close();
  }
  port1.onmessage = slice;
  slice();
  return () => (isAbandoned = true);
}
