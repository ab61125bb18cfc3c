// Labels are placed greedily, the most important first. One that finds no free spot waits for the user to zoom in.

import { brief } from "../dom.js";
import { along, type Frame, type Point } from "./frame.js";
import { Mark, Rank } from "./scene.js";
import type { Topology } from "./topology.js";

export interface Label extends Point {
  readonly text: string;
  readonly kind: "rise" | "fall" | "limit" | "node" | "minor" | "weight";
  readonly width: number;
  readonly height: number;
  readonly link?: number;
}

export const isBadge = ({ kind }: Pick<Label, "kind">): boolean =>
  kind === "rise" || kind === "fall" || kind === "limit";

const PIXELS_A_BADGE = 20_000;
const MOST_NODE_LABELS = 120;
const MOST_WEIGHTS = 130;
const LONGEST_CAPTION = 24;

const ruler = document.createElement("canvas").getContext("2d");

export function labelsOf(frame: Frame, topology: Topology): Label[] {
  const { scene, detailed, nodes } = frame;
  const { marks, ranks, newWeights, limits, network } = scene;
  const board = new Board(frame);
  const size = (link: number): number =>
    marks[link] & Mark.selected ? Infinity : Math.abs((newWeights.get(link) ?? 0) - network.weight[link]);
  const badged = detailed
    .filter((link) => newWeights.has(link) || limits.has(link))
    .sort((a, b) => size(b) - size(a));
  const byRank = nodes.toSorted((a, b) => ranks[b] - ranks[a]);
  const addNode = (node: number): void => {
    const caption = network.captions[node];
    const text = caption.length > LONGEST_CAPTION ? `${caption.slice(0, LONGEST_CAPTION - 1)}…` : caption;
    board.add(
      { text, kind: ranks[node] > Rank.context || scene.legend.length === 0 ? "node" : "minor" },
      (width, height) => aroundNode(frame, topology, node, width, height),
    );
  };

  byRank.filter((node) => ranks[node] >= Rank.end).forEach(addNode);
  // In a crowd, a badge that hides its own link tells nothing.
  const fitting = badged.filter(
    (link) =>
      frame.lengthOf(link) >= (badged.length <= 12 ? 0 : badged.length <= 30 ? 28 : 70) ||
      marks[link] & Mark.selected,
  );
  const room = Math.max(8, Math.floor((frame.width * frame.height) / PIXELS_A_BADGE));
  for (const link of fitting.slice(0, room)) {
    board.add({ ...badgeOf(frame, link), link }, (width, height) => aroundLink(frame, link, width, height));
  }
  if (frame.spacing >= (badged.length > 30 ? 60 : 30)) {
    byRank
      .filter((node) => ranks[node] < Rank.end)
      .slice(0, MOST_NODE_LABELS)
      .forEach(addNode);
  }
  for (const link of detailed.toReversed()) {
    const hasRoom = detailed.length <= MOST_WEIGHTS && frame.spacing >= 48 && frame.lengthOf(link) >= 44;
    if (newWeights.has(link) || limits.has(link) || !(hasRoom || marks[link] & Mark.selected)) {
      continue;
    }
    board.add({ text: brief(network.weight[link], 4), kind: "weight", link }, () =>
      [0.5, 0.38, 0.62].map((t) => along(frame.curveOf(link), t)),
    );
  }
  return board.labels;
}

function badgeOf({ scene }: Frame, link: number): Pick<Label, "text" | "kind"> {
  const [old, weight] = [scene.network.weight[link], scene.newWeights.get(link)];
  if (weight === undefined) {
    return { text: scene.limits.get(link) ?? "", kind: "limit" };
  }
  // As many digits as it takes to tell the two apart.
  const digits = [3, 4, 5, 6, 8].find((digits) => brief(old, digits - 1) !== brief(weight, digits - 1)) ?? 12;
  const numbers =
    scene.mode === "after" ? brief(weight, digits) : `${brief(old, digits)} → ${brief(weight, digits)}`;
  return weight > old ? { text: `▲ ${numbers}`, kind: "rise" } : { text: `▼ ${numbers}`, kind: "fall" };
}

/** On the link if that leaves some of it to see, and otherwise beside it. */
function aroundLink(frame: Frame, link: number, width: number, height: number): Point[] {
  const curve = frame.curveOf(link);
  const length = frame.lengthOf(link) || 1;
  const [dx, dy] = [(curve[2].x - curve[0].x) / length, (curve[2].y - curve[0].y) / length];
  const clearance = (Math.abs(dy) * width + Math.abs(dx) * height) / 2 + 5;
  const middle = along(curve, 0.5);
  const beside = [1, -1].map((side) => ({
    x: middle.x + side * clearance * dy,
    y: middle.y - side * clearance * dx,
  }));
  const covered = Math.min(width / Math.abs(dx), height / Math.abs(dy));
  return length > covered + 30 ? [middle, along(curve, 0.36), along(curve, 0.64), ...beside] : beside;
}

/** Eight spots, starting with those that lie farthest from the node's own links. */
function aroundNode(frame: Frame, topology: Topology, node: number, width: number, height: number): Point[] {
  const { x, y } = frame.at(node);
  const { ranks } = frame.scene;
  const drawn = topology
    .neighbours(node)
    .filter((other) => frame.context.length === 0 || ranks[other] > Rank.context);
  const bearings = Array.from(drawn.subarray(0, 30), (other) =>
    Math.atan2(frame.y[other] - y, frame.x[other] - x),
  );
  const crowding = (angle: number): number =>
    Math.max(0, ...bearings.map((bearing) => Math.cos(angle - bearing)));
  const gap = frame.nodeRadius + 5;
  return [6, 2, 0, 4, 7, 5, 1, 3]
    .map((eighth) => (eighth * Math.PI) / 4)
    .sort((a, b) => crowding(a) - crowding(b))
    .map((angle) => ({
      x: x + gap * Math.cos(angle) + (Math.round(Math.cos(angle)) * width) / 2,
      y: y + gap * Math.sin(angle) + (Math.round(Math.sin(angle)) * height) / 2,
    }));
}

type Box = Point & { readonly width: number; readonly height: number };

class Board {
  readonly labels: Label[] = [];
  private readonly taken: Box[];
  private readonly family = getComputedStyle(document.body).fontFamily;

  constructor(private readonly frame: Frame) {
    this.taken = frame.nodes.map((node) => ({
      ...frame.at(node),
      width: 2 * frame.nodeRadius,
      height: 2 * frame.nodeRadius,
    }));
  }

  add(label: Pick<Label, "text" | "kind" | "link">, spots: (width: number, height: number) => Point[]): void {
    if (ruler) {
      ruler.font = `${label.kind === "node" ? 12 : 11}px ${this.family}`;
    }
    const width = (ruler?.measureText(label.text).width ?? 7 * label.text.length) + (isBadge(label) ? 10 : 2);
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
      x + width / 2 <= this.frame.width &&
      y + height / 2 <= this.frame.height;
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
