// Which part of the network to show, and how large.

import { extent, median, zoomIdentity, type ZoomTransform } from "d3";
import { Rank, type Scene } from "./scene.js";
import type { Places } from "./stress.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A network with more links opens on its marked links. */
export const MOST_LINKS_SHOWN_WHOLE = 150;
const LONGEST_FITTED_LINK = 170;
const MARGIN = { x: 56, y: 30 };

/** The zoom at which a picture opens. */
export function openingZoom(scene: Scene, places: Places, size: Size, wantsAll = false): ZoomTransform {
  const { network, ranks } = scene;
  const all = [...network.names.keys()];
  const focus = all.filter((node) => ranks[node] > Rank.context);
  const fitsAll = wantsAll || network.from.length <= MOST_LINKS_SHOWN_WHOLE || focus.length <= 1;
  return zoomOn(places, fitsAll ? all : focus, size, scaleForLinksOf(scene, places, LONGEST_FITTED_LINK));
}

/** Centres these nodes, as large as they fit but no larger than `mostScale`. */
export function zoomOn(
  { x, y }: Places,
  nodes: readonly number[],
  { width, height }: Size,
  mostScale: number,
): ZoomTransform {
  const [left = 0, right = 0] = extent(nodes, (node) => x[node]);
  const [top = 0, bottom = 0] = extent(nodes, (node) => y[node]);
  const room = (size: number, margin: number): number => Math.max(size - 2 * margin, size / 2, 1);
  const k = Math.min(
    room(width, MARGIN.x) / (right - left),
    room(height, MARGIN.y) / (bottom - top),
    mostScale,
  );
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(k)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

/** The zoom at which the median link is this many pixels long. Marked links are measured if there are enough. */
export function scaleForLinksOf({ network, marks }: Scene, { x, y }: Places, pixels: number): number {
  const { from, to } = network;
  const marked = [...from.keys()].filter((link) => marks[link]);
  const lengthOf = (link: number): number =>
    Math.hypot(x[from[link]] - x[to[link]], y[from[link]] - y[to[link]]) || NaN;
  return pixels / (median(marked.length > 3 ? marked : from.keys(), lengthOf) ?? 1);
}
