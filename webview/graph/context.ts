// The part of the picture that is too much for SVG, on a canvas.

import { path as svgPath, type Path, sum } from "d3";
import type { Frame } from "./frame.js";
import { Mark } from "./scene.js";

/** Links that look alike, with the CSS variable of their colour. */
export interface Batch {
  readonly color: string;
  readonly width: number;
  readonly opacity: number;
  readonly dashes: number[];
  readonly links: number[];
}

/** From the bottom up. A link takes the last look that one of its marks has. */
const LOOKS = [
  { marks: 0, color: "--ispp-link", width: 1, dashes: [] },
  { marks: Mark.target, color: "--ispp-target", width: 1.3, dashes: [] },
  { marks: Mark.clash | Mark.limit, color: "--ispp-clash", width: 1.6, dashes: [] },
  { marks: Mark.rival, color: "--ispp-rival", width: 2, dashes: [4, 3] },
  { marks: Mark.fall, color: "--ispp-fall", width: 2, dashes: [] },
  { marks: Mark.rise, color: "--ispp-rise", width: 2, dashes: [] },
];

export function batchesOf(frame: Frame): Batch[] {
  const { context, scene } = frame;
  const batches = LOOKS.map((look) => ({ ...look, opacity: 1, links: [] as number[] }));
  for (const link of context) {
    batches[
      scene.marks[link] &&
        Math.max(
          0,
          LOOKS.findLastIndex(({ marks }) => marks & scene.marks[link]),
        )
    ].links.push(link);
  }
  batches[0].opacity =
    Math.min(0.45, Math.max(0.035, 0.07 / crowding(frame, batches[0].links) ** 0.75)) *
    (scene.legend.length > 0 ? 1 : 1.8);
  return batches.filter(({ links }) => links.length > 0);
}

const CELL = 60;

/** How many times over the links cover the pixels, where they mostly are. The more they do, the fainter they are drawn. */
function crowding(frame: Frame, links: readonly number[]): number {
  const { x, y, width, height, scene } = frame;
  const { from, to } = scene.network;
  const columns = Math.ceil(width / CELL);
  const ink = new Float64Array(columns * Math.ceil(height / CELL));
  for (const link of links) {
    const [middleX, middleY] = [(x[from[link]] + x[to[link]]) / 2, (y[from[link]] + y[to[link]]) / 2];
    if (middleX < 0 || middleX >= width || middleY < 0 || middleY >= height) {
      continue;
    }
    ink[Math.floor(middleY / CELL) * columns + Math.floor(middleX / CELL)] += Math.min(
      frame.lengthOf(link),
      width,
    );
  }
  return sum(ink, (cell) => cell * cell) / (sum(ink) || 1) / CELL ** 2;
}

function trace({ x, y, scene }: Frame, links: readonly number[], pen: Pick<Path, "moveTo" | "lineTo">): void {
  const { from, to } = scene.network;
  for (const link of links) {
    pen.moveTo(x[from[link]], y[from[link]]);
    pen.lineTo(x[to[link]], y[to[link]]);
  }
}

export function pathData(frame: Frame, { links }: Batch): string {
  const pen = svgPath();
  trace(frame, links, pen);
  return pen.toString().replace(/(\.\d)\d+/g, "$1");
}

/** A rasteriser takes far longer over one huge path than over many small ones. */
const LINKS_A_STROKE = 200;

export function paintContext(canvas: HTMLCanvasElement, frame: Frame): void {
  canvas.width = frame.width * devicePixelRatio;
  canvas.height = frame.height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  if (!pen) {
    return;
  }
  pen.scale(devicePixelRatio, devicePixelRatio);
  const theme = getComputedStyle(canvas);
  for (const { color, width, opacity, dashes, links } of batchesOf(frame)) {
    Object.assign(pen, {
      strokeStyle: theme.getPropertyValue(color),
      lineWidth: width,
      globalAlpha: opacity,
    });
    pen.setLineDash(dashes);
    for (let start = 0; start < links.length; start += LINKS_A_STROKE) {
      pen.beginPath();
      trace(frame, links.slice(start, start + LINKS_A_STROKE), pen);
      pen.stroke();
    }
  }
}
