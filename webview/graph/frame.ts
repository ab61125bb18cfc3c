// A scene at one zoom, in pixels: where things are, and how much detail there is room for.

import { median, type ZoomTransform } from "d3";
import { Mark, type Scene } from "./scene.js";
import type { Places } from "./stress.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A quadratic curve. */
export type Curve = readonly [start: Point, control: Point, end: Point];

/** Up to this many links are SVG elements, with arrowheads and labels. The rest go on a canvas. */
const MOST_IN_DETAIL = 700;
/** With more than this many in view, links without a mark are only context. */
const MOST_PLAIN_IN_DETAIL = 260;
const BEND = 17;
/** Long parallel links part further, to make room for their labels. */
const WIDEST_BEND = 36;

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export class Frame {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly detailed: number[] = [];
  readonly context: number[] = [];
  /** The nodes in view that are drawn as such. */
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
    const x = (this.x = places.x.map((value) => zoom.k * value + zoom.x));
    const y = (this.y = places.y.map((value) => zoom.k * value + zoom.y));
    const [marked, plain]: number[][] = [[], []];
    for (let link = 0; link < from.length; link++) {
      const a = from[link];
      const b = to[link];
      const isOut =
        (x[a] < 0 && x[b] < 0) ||
        (y[a] < 0 && y[b] < 0) ||
        (x[a] > width && x[b] > width) ||
        (y[a] > height && y[b] > height);
      if (!isOut) {
        (scene.marks[link] ? marked : plain).push(link);
      }
    }
    const showsAll = marked.length + plain.length <= MOST_PLAIN_IN_DETAIL;
    const isDetailed = (link: number): boolean =>
      marked.length <= MOST_IN_DETAIL || (scene.marks[link] & Mark.selected) > 0;
    this.detailed = showsAll ? [...plain, ...marked] : marked.filter(isDetailed);
    this.context = showsAll ? [] : [...plain, ...marked.filter((link) => !isDetailed(link))];

    const sample = (showsAll || marked.length === 0 ? [...marked, ...plain] : marked).slice(0, 2000);
    this.spacing = median(sample, (link) => this.lengthOf(link)) ?? 100;
    this.nodeRadius = clamp(this.spacing / 12, 1.5, 5.5);
    this.bandWidth = clamp(this.spacing / 5, 3.5, 11);
    const ends = new Set(this.detailed.flatMap((link) => [from[link], to[link]]));
    const inView = [...x.keys()].filter(
      (node) => x[node] >= 0 && y[node] >= 0 && x[node] <= width && y[node] <= height,
    );
    const showsLone = showsAll && inView.length <= 2 * MOST_PLAIN_IN_DETAIL;
    this.nodes = inView.filter(
      (node) => showsLone || scene.ranks[node] > 1 || (ends.has(node) && this.spacing >= 14),
    );
  }

  at(node: number): Point {
    return { x: this.x[node], y: this.y[node] };
  }

  lengthOf(link: number): number {
    const { from, to } = this.scene.network;
    return Math.hypot(this.x[to[link]] - this.x[from[link]], this.y[to[link]] - this.y[from[link]]);
  }

  curveOf(link: number): Curve {
    const { from, to } = this.scene.network;
    const [start, end] = [this.at(from[link]), this.at(to[link])];
    if (from[link] === to[link]) {
      return [
        { x: start.x - 5, y: start.y },
        { x: start.x, y: start.y - 44 - BEND * this.bends[link] },
        { x: start.x + 5, y: start.y },
      ];
    }
    const length = this.lengthOf(link) || 1;
    const aside = (2 * this.bends[link] * Math.min(WIDEST_BEND, length / 5)) / length;
    return [
      start,
      {
        x: (start.x + end.x) / 2 - aside * (end.y - start.y),
        y: (start.y + end.y) / 2 + aside * (end.x - start.x),
      },
      end,
    ];
  }

  /** The node near a point, or −1. One that is drawn wins over one that is only context. */
  nodeNear(point: Point): number {
    const distance = (node: number): number => Math.hypot(this.x[node] - point.x, this.y[node] - point.y);
    const drawn = nearest(this.nodes, distance, this.nodeRadius + 5);
    return drawn >= 0 ? drawn : nearest(this.x.keys(), distance, 3);
  }

  linkNear(point: Point): number {
    const distance = (link: number): number => {
      const curve = this.curveOf(link);
      return Math.min(
        ...[0, 0.25, 0.5, 0.75].map((t) => distanceToSegment(point, along(curve, t), along(curve, t + 0.25))),
      );
    };
    const { from, to } = this.scene.network;
    const drawn = nearest(this.detailed, distance, 7);
    return drawn >= 0
      ? drawn
      : nearest(this.context, (link) => distanceToSegment(point, this.at(from[link]), this.at(to[link])), 3);
  }
}

export function along([start, control, end]: Curve, t: number): Point {
  const blend = (a: number, b: number, c: number): number =>
    (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return { x: blend(start.x, control.x, end.x), y: blend(start.y, control.y, end.y) };
}

function nearest(items: Iterable<number>, distance: (item: number) => number, within: number): number {
  let best = -1;
  for (const item of items) {
    const away = distance(item);
    if (away < within) {
      [best, within] = [item, away];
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
