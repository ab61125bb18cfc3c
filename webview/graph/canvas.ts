// The background: links that are too many for SVG are painted on a canvas, as plain lines.

import { path as svgPath, type Path, select, sum } from "d3";
import { clamp } from "../numbers.js";
import type { Projection } from "./projection.js";
import { Mark } from "./scene.js";

/** Links that look alike, with the CSS variable of their colour. */
interface Batch {
  readonly color: string;
  readonly width: number;
  readonly opacity: number;
  readonly dashes: number[];
  readonly links: number[];
}

/** From the bottom up. A link takes the last look that one of its marks has. */
const LOOKS = [
  { marks: 0, color: "--ispp-link", width: 1, dashes: [] },
  { marks: Mark.kept, color: "--ispp-kept", width: 1, dashes: [] },
  { marks: Mark.member, color: "--ispp-class", width: 1.3, dashes: [] },
  { marks: Mark.target, color: "--ispp-target", width: 1.3, dashes: [] },
  { marks: Mark.clash | Mark.limit, color: "--ispp-clash", width: 1.6, dashes: [] },
  { marks: Mark.rival, color: "--ispp-rival", width: 2, dashes: [4, 3] },
  { marks: Mark.fall, color: "--ispp-fall", width: 2, dashes: [] },
  { marks: Mark.rise, color: "--ispp-rise", width: 2, dashes: [] },
];

/** An index into LOOKS. */
function lookOf(marks: number): number {
  if (marks === 0) {
    return 0;
  }
  const index = LOOKS.findLastIndex((look) => look.marks & marks);
  return Math.max(index, 0);
}

function batchesOf(projection: Projection): Batch[] {
  const { background, scene } = projection;
  const batches = LOOKS.map((look) => ({ ...look, opacity: 1, links: [] as number[] }));
  for (const link of background) {
    batches[lookOf(scene.marks[link])].links.push(link);
  }
  const [unmarked] = batches;
  unmarked.opacity = clamp(0.07 / crowding(projection, unmarked.links) ** 0.75, 0.035, 0.45);
  if (scene.legend.length === 0) {
    // There are no marked links that must stand out from these.
    unmarked.opacity *= 1.8;
  }
  return batches.filter(({ links }) => links.length > 0);
}

const CELL_PIXELS = 60;

/** The length of link in a pixel, averaged over a grid whose cells are weighted by how much they hold. */
function crowding(projection: Projection, links: readonly number[]): number {
  const { x, y, width, height, scene } = projection;
  const { from, to } = scene.network;
  const columns = Math.ceil(width / CELL_PIXELS);
  const ink = new Float64Array(columns * Math.ceil(height / CELL_PIXELS));
  for (const link of links) {
    const middleX = (x[from[link]] + x[to[link]]) / 2;
    const middleY = (y[from[link]] + y[to[link]]) / 2;
    if (middleX < 0 || middleX >= width || middleY < 0 || middleY >= height) {
      continue;
    }
    const cell = Math.floor(middleY / CELL_PIXELS) * columns + Math.floor(middleX / CELL_PIXELS);
    ink[cell] += Math.min(projection.lengthOf(link), width);
  }
  return sum(ink, (cell) => cell * cell) / (sum(ink) || 1) / CELL_PIXELS ** 2;
}

function trace(
  { x, y, scene }: Projection,
  links: readonly number[],
  pen: Pick<Path, "moveTo" | "lineTo">,
): void {
  const { from, to } = scene.network;
  for (const link of links) {
    pen.moveTo(x[from[link]], y[from[link]]);
    pen.lineTo(x[to[link]], y[to[link]]);
  }
}

/** A batch as an SVG path, to a tenth of a pixel. */
function pathData(projection: Projection, { links }: Batch): string {
  const pen = svgPath();
  trace(projection, links, pen);
  return pen.toString().replace(/(\.\d)\d+/g, "$1");
}

/** What the canvas would show, as paths. */
export function addBackground(
  group: SVGGElement,
  projection: Projection,
  colorOf: (variable: string) => string,
): void {
  select(group)
    .selectAll("path")
    .data(batchesOf(projection))
    .join("path")
    .attr("d", (batch) => pathData(projection, batch))
    .attr("stroke", ({ color }) => colorOf(color))
    .attr("stroke-width", (batch) => batch.width)
    .attr("stroke-dasharray", ({ dashes }) => dashes.join(" ") || null)
    .attr("opacity", ({ opacity }) => opacity);
}

/** A rasteriser takes far longer over one huge path than over many small ones. */
const LINKS_PER_STROKE = 200;

export function paintBackground(canvas: HTMLCanvasElement, projection: Projection): void {
  canvas.width = projection.width * devicePixelRatio;
  canvas.height = projection.height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  if (!pen) {
    return;
  }
  pen.scale(devicePixelRatio, devicePixelRatio);
  const theme = getComputedStyle(canvas);
  for (const { color, width, opacity, dashes, links } of batchesOf(projection)) {
    pen.strokeStyle = theme.getPropertyValue(color);
    pen.lineWidth = width;
    pen.globalAlpha = opacity;
    pen.setLineDash(dashes);
    for (let start = 0; start < links.length; start += LINKS_PER_STROKE) {
      pen.beginPath();
      trace(projection, links.slice(start, start + LINKS_PER_STROKE), pen);
      pen.stroke();
    }
  }
}
