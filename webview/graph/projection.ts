// A scene at one zoom, in pixels: where things are, and how much detail there is room for.

import { median, type ZoomTransform } from "d3";
import { clamp } from "../numbers.js";
import type { Pin } from "./pins.js";
import { Mark, Rank, type Scene } from "./scene.js";
import type { Places } from "./stress.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A quadratic curve. */
export type Curve = readonly [start: Point, control: Point, end: Point];

/** Up to this many links are SVG elements, with arrowheads and labels. The rest go on a canvas. */
const MOST_IN_DETAIL = 700;
/** With more than this many in view, links without a mark go on the canvas too. */
const MOST_PLAIN_IN_DETAIL = 260;
/** The pixels by which each further loop at one node stands out. */
const LOOP_STEP = 17;
/** Long parallel links part further, to make room for their labels. */
const WIDEST_BEND = 36;

export class Projection {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The links in view that are SVG elements. */
  readonly detailed: number[];
  /** The other links in view, which go on the canvas. */
  readonly background: number[];
  /** The nodes in view that get a circle. */
  readonly nodes: number[];
  /** The length of an ordinary detailed link, which sets the size of everything. */
  readonly spacing: number;
  readonly nodeRadius: number;
  readonly bandWidth: number;

  constructor(
    readonly scene: Scene,
    places: Places,
    private readonly bends: Float32Array,
    readonly zoom: ZoomTransform,
    readonly width: number,
    readonly height: number,
  ) {
    const { from, to } = scene.network;
    const x = places.x.map((value) => zoom.k * value + zoom.x);
    const y = places.y.map((value) => zoom.k * value + zoom.y);
    this.x = x;
    this.y = y;

    const { marked, plain } = this.linksInView();
    const showsAll = marked.length + plain.length <= MOST_PLAIN_IN_DETAIL;
    const isDetailed = (link: number): boolean =>
      marked.length <= MOST_IN_DETAIL || (scene.marks[link] & Mark.selected) > 0;
    if (showsAll) {
      this.detailed = [...plain, ...marked];
      this.background = [];
    } else {
      this.detailed = marked.filter(isDetailed);
      this.background = [...plain, ...marked.filter((link) => !isDetailed(link))];
    }

    const measured = showsAll || marked.length === 0 ? [...marked, ...plain] : marked;
    this.spacing = median(measured.slice(0, 2000), (link) => this.lengthOf(link)) ?? 100;
    this.nodeRadius = clamp(this.spacing / 12, 1.5, 5.5);
    this.bandWidth = clamp(this.spacing / 5, 3.5, 11);

    const ends = new Set(this.detailed.flatMap((link) => [from[link], to[link]]));
    const inView = [...x.keys()].filter(
      (node) => x[node] >= 0 && y[node] >= 0 && x[node] <= width && y[node] <= height,
    );
    const showsAllNodes = showsAll && inView.length <= 2 * MOST_PLAIN_IN_DETAIL;
    const showsEnds = this.spacing >= 14;
    this.nodes = inView.filter(
      (node) => showsAllNodes || scene.ranks[node] >= Rank.end || (showsEnds && ends.has(node)),
    );
  }

  at(node: number): Point {
    return { x: this.x[node], y: this.y[node] };
  }

  /** The pins that show: those of the nodes that have a circle, and of the links in detail. */
  get pins(): (Pin & Point)[] {
    const { nodes, links } = this.scene.pins;
    const placed: (Pin & Point)[] = [];
    for (const node of this.nodes) {
      const pin = nodes.get(node);
      if (pin) {
        placed.push({ ...pin, ...this.at(node) });
      }
    }
    for (const link of this.detailed) {
      const pin = links.get(link);
      if (pin) {
        placed.push({ ...pin, ...along(this.curveOf(link), pin.share) });
      }
    }
    return placed;
  }

  lengthOf(link: number): number {
    const { from, to } = this.scene.network;
    return Math.hypot(this.x[to[link]] - this.x[from[link]], this.y[to[link]] - this.y[from[link]]);
  }

  curveOf(link: number): Curve {
    const { from, to } = this.scene.network;
    const start = this.at(from[link]);
    const end = this.at(to[link]);
    if (from[link] === to[link]) {
      return [
        { x: start.x - 5, y: start.y },
        { x: start.x, y: start.y - 44 - LOOP_STEP * this.bends[link] },
        { x: start.x + 5, y: start.y },
      ];
    }
    const length = this.lengthOf(link) || 1;
    const aside = (2 * this.bends[link] * Math.min(WIDEST_BEND, length / 5)) / length;
    const control = {
      x: (start.x + end.x) / 2 - aside * (end.y - start.y),
      y: (start.y + end.y) / 2 + aside * (end.x - start.x),
    };
    return [start, control, end];
  }

  /** The node near a point, or −1. One that has a circle is preferred. */
  nodeNear(point: Point): number {
    const distance = (node: number): number => Math.hypot(this.x[node] - point.x, this.y[node] - point.y);
    const drawn = nearest(this.nodes, distance, this.nodeRadius + 5);
    return drawn >= 0 ? drawn : nearest(this.x.keys(), distance, 3);
  }

  /** The link near a point, or −1. A detailed one is preferred. */
  linkNear(point: Point): number {
    const distance = (link: number): number => {
      const curve = this.curveOf(link);
      return Math.min(
        ...[0, 0.25, 0.5, 0.75].map((t) => distanceToSegment(point, along(curve, t), along(curve, t + 0.25))),
      );
    };
    const { from, to } = this.scene.network;
    const drawn = nearest(this.detailed, distance, 7);
    if (drawn >= 0) {
      return drawn;
    }
    return nearest(
      this.background,
      (link) => distanceToSegment(point, this.at(from[link]), this.at(to[link])),
      3,
    );
  }

  private linksInView(): { marked: number[]; plain: number[] } {
    const { x, y, width, height, scene } = this;
    const { from, to } = scene.network;
    const marked: number[] = [];
    const plain: number[] = [];
    for (let link = 0; link < from.length; link++) {
      const a = from[link];
      const b = to[link];
      const isOutside =
        (x[a] < 0 && x[b] < 0) ||
        (y[a] < 0 && y[b] < 0) ||
        (x[a] > width && x[b] > width) ||
        (y[a] > height && y[b] > height);
      if (isOutside) {
        continue;
      }
      if (scene.marks[link] || scene.pins.links.has(link)) {
        marked.push(link);
      } else {
        plain.push(link);
      }
    }
    return { marked, plain };
  }
}

/** The point at `t`, which runs from 0 at the start of the curve to 1 at its end. */
export function along([start, control, end]: Curve, t: number): Point {
  const blend = (a: number, b: number, c: number): number =>
    (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return { x: blend(start.x, control.x, end.x), y: blend(start.y, control.y, end.y) };
}

function nearest(items: Iterable<number>, distance: (item: number) => number, within: number): number {
  let best = -1;
  let bestDistance = within;
  for (const item of items) {
    const away = distance(item);
    if (away < bestDistance) {
      best = item;
      bestDistance = away;
    }
  }
  return best;
}

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const t = clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(a.x + t * dx - point.x, a.y + t * dy - point.y);
}
