// Labels are placed greedily, the most important first. One that finds no free spot is left out.

import { rounded, roundedPair } from "../numbers.js";
import { PIN_RADIUS } from "./pins.js";
import { along, type Projection, type Point } from "./projection.js";
import { Mark, Rank, type Scene } from "./scene.js";
import { estimatedWidth, type Measure } from "./text-width.js";
import type { Topology } from "./topology.js";

export interface Label extends Point {
  readonly text: string;
  readonly kind: "rise" | "fall" | "limit" | "node" | "minor" | "weight";
  readonly width: number;
  readonly height: number;
  readonly link?: number;
}

type LabelContent = Pick<Label, "text" | "kind" | "link">;

/** A badge is a label in a coloured box. */
export const isBadge = ({ kind }: Pick<Label, "kind">): boolean =>
  kind === "rise" || kind === "fall" || kind === "limit";

const PIXELS_PER_BADGE = 20_000;
const MOST_NODE_LABELS = 120;
const MOST_WEIGHTS = 130;
const LONGEST_CAPTION = 24;

export function labelsOf(
  projection: Projection,
  topology: Topology,
  measure: Measure = estimatedWidth,
): Label[] {
  const { scene, detailed, nodes } = projection;
  const { ranks, newWeights, limits } = scene;
  const hasBadge = (link: number): boolean => newWeights.has(link) || limits.has(link);
  const badged = detailed.filter(hasBadge);
  const byRank = nodes.toSorted((a, b) => ranks[b] - ranks[a]);
  const keyNodes = byRank.filter((node) => ranks[node] >= Rank.end);
  const otherNodes = byRank.filter((node) => ranks[node] < Rank.end).slice(0, MOST_NODE_LABELS);

  const placer = new LabelPlacer(projection, measure);
  const addNode = (node: number): void => {
    placer.add(captionOf(scene, node), (width, height) =>
      aroundNode(projection, topology, node, width, height),
    );
  };
  keyNodes.forEach(addNode);
  for (const link of badgesWithRoom(projection, badged)) {
    placer.add(badgeOf(scene, link), (width, height) => aroundLink(projection, link, width, height));
  }
  const leastSpacingForNames = badged.length > 30 ? 60 : 30;
  if (projection.spacing >= leastSpacingForNames) {
    otherNodes.forEach(addNode);
  }
  for (const link of detailed.toReversed()) {
    if (!hasBadge(link) && showsWeight(projection, link)) {
      const text = rounded(scene.network.weight[link], 4);
      placer.add({ text, kind: "weight", link }, () =>
        [0.5, 0.38, 0.62].map((t) => along(projection.curveOf(link), t)),
      );
    }
  }
  return placer.labels;
}

const isSelected = ({ marks }: Scene, link: number): boolean => (marks[link] & Mark.selected) !== 0;

function showsWeight(projection: Projection, link: number): boolean {
  const hasRoom =
    projection.detailed.length <= MOST_WEIGHTS && projection.spacing >= 48 && projection.lengthOf(link) >= 44;
  return hasRoom || isSelected(projection.scene, link);
}

/** The selected link comes first, and then the largest changes. */
function badgesWithRoom(projection: Projection, links: readonly number[]): number[] {
  const { scene } = projection;
  function importance(link: number): number {
    if (isSelected(scene, link)) {
      return Infinity;
    }
    return Math.abs((scene.newWeights.get(link) ?? 0) - scene.network.weight[link]);
  }
  const leastLength = leastLengthForBadge(links.length);
  const most = Math.max(8, Math.floor((projection.width * projection.height) / PIXELS_PER_BADGE));
  return links
    .filter((link) => projection.lengthOf(link) >= leastLength || isSelected(scene, link))
    .sort((a, b) => importance(b) - importance(a))
    .slice(0, most);
}

/** Among many badges, it is hard to tell which one belongs to a short link. */
function leastLengthForBadge(badgeCount: number): number {
  if (badgeCount <= 12) {
    return 0;
  }
  return badgeCount <= 30 ? 28 : 70;
}

function captionOf({ network, ranks, legend }: Scene, node: number): LabelContent {
  const caption = network.captions[node];
  const text = caption.length > LONGEST_CAPTION ? `${caption.slice(0, LONGEST_CAPTION - 1)}…` : caption;
  const isMinor = ranks[node] === Rank.context && legend.length > 0;
  return { text, kind: isMinor ? "minor" : "node" };
}

function badgeOf(scene: Scene, link: number): LabelContent {
  const old = scene.network.weight[link];
  const weight = scene.newWeights.get(link);
  if (weight === undefined) {
    return { text: scene.limits.get(link) ?? "", kind: "limit", link };
  }
  const texts = roundedPair(old, weight, 3);
  const numbers = scene.mode === "after" ? texts.new : `${texts.old} → ${texts.new}`;
  if (weight > old) {
    return { text: `▲ ${numbers}`, kind: "rise", link };
  }
  return { text: `▼ ${numbers}`, kind: "fall", link };
}

/** On the link if that leaves some of it to see, and otherwise beside it. */
function aroundLink(projection: Projection, link: number, width: number, height: number): Point[] {
  const curve = projection.curveOf(link);
  const length = projection.lengthOf(link) || 1;
  const [start, , end] = curve;
  const dx = (end.x - start.x) / length;
  const dy = (end.y - start.y) / length;
  const clearance = (Math.abs(dy) * width + Math.abs(dx) * height) / 2 + 5;
  const middle = along(curve, 0.5);
  const beside = [1, -1].map((side) => ({
    x: middle.x + side * clearance * dy,
    y: middle.y - side * clearance * dx,
  }));
  const covered = Math.min(width / Math.abs(dx), height / Math.abs(dy));
  return length > covered + 30 ? [middle, along(curve, 0.36), along(curve, 0.64), ...beside] : beside;
}

/** Eighths of a turn, clockwise from the right: above, below, right, left, and then the corners. */
const COMPASS_ORDER = [6, 2, 0, 4, 7, 5, 1, 3];

/** Eight spots, starting with those that lie farthest from the node's own links. */
function aroundNode(
  projection: Projection,
  topology: Topology,
  node: number,
  width: number,
  height: number,
): Point[] {
  const { x, y } = projection.at(node);
  const { ranks } = projection.scene;
  const drawn = topology
    .neighbours(node)
    .filter((other) => projection.background.length === 0 || ranks[other] > Rank.context);
  const bearings = Array.from(drawn.subarray(0, 30), (other) =>
    Math.atan2(projection.y[other] - y, projection.x[other] - x),
  );
  const crowding = (angle: number): number =>
    Math.max(0, ...bearings.map((bearing) => Math.cos(angle - bearing)));
  const gap = projection.scene.pins.nodes.has(node) ? PIN_RADIUS + 5 : projection.nodeRadius + 5;
  return COMPASS_ORDER.map((eighth) => (eighth * Math.PI) / 4)
    .sort((a, b) => crowding(a) - crowding(b))
    .map((angle) => ({
      x: x + gap * Math.cos(angle) + (Math.round(Math.cos(angle)) * width) / 2,
      y: y + gap * Math.sin(angle) + (Math.round(Math.sin(angle)) * height) / 2,
    }));
}

type Box = Point & { readonly width: number; readonly height: number };

/** Puts each label on the first of its spots that no node or earlier label covers. */
class LabelPlacer {
  readonly labels: Label[] = [];
  private readonly taken: Box[];

  constructor(
    private readonly projection: Projection,
    private readonly measure: Measure,
  ) {
    const around = ({ x, y }: Point, radius: number): Box => ({
      x,
      y,
      width: 2 * radius,
      height: 2 * radius,
    });
    this.taken = [
      ...projection.nodes.map((node) => around(projection.at(node), projection.nodeRadius)),
      ...projection.pins.map((pin) => around(pin, PIN_RADIUS - 1)),
    ];
  }

  add(label: LabelContent, spots: (width: number, height: number) => Point[]): void {
    const textWidth = this.measure(label.text, label.kind === "node" ? 12 : 11);
    const width = textWidth + (isBadge(label) ? 10 : 2);
    const height = isBadge(label) ? 17 : 13;
    const spot = spots(width, height).find(({ x, y }) => this.isFree({ x, y, width, height }));
    if (!spot) {
      return;
    }
    const placed = { ...label, ...spot, width, height };
    this.labels.push(placed);
    this.taken.push(placed);
  }

  private isFree({ x, y, width, height }: Box): boolean {
    const isInside =
      x >= width / 2 &&
      y >= height / 2 &&
      x + width / 2 <= this.projection.width &&
      y + height / 2 <= this.projection.height;
    return (
      isInside &&
      this.taken.every(
        (box) =>
          2 * Math.abs(box.x - x) > box.width + width + 2 ||
          2 * Math.abs(box.y - y) > box.height + height + 1,
      )
    );
  }
}
