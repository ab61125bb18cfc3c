import { select } from "d3";
import { send } from "../store.js";
import { addBackground } from "../../src/picture/background.js";
import type { Projection } from "../../src/picture/projection.js";
import type { Picture } from "./picture.js";

const STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "paint-order",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];
const PNG_SCALE = 2;

/** Saves what is in view, in the colours of the theme. */
export async function exportPicture({ projection, svg }: Picture, extension: "svg" | "png"): Promise<void> {
  if (!projection) {
    return;
  }
  const file = new Blob([standaloneSvg(svg, projection)], { type: "image/svg+xml" });
  const content = extension === "svg" ? file : await rasterize(file, projection);
  send({ type: "save", extension, content: new Uint8Array(await content.arrayBuffer()) });
}

/** The picture as an SVG file that needs no style sheet, with the canvas redrawn as paths. */
function standaloneSvg(svg: SVGSVGElement, projection: Projection): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = svg.querySelectorAll("path, circle, rect, text");
  copy.querySelectorAll("path, circle, rect, text").forEach((element, i) => {
    const style = getComputedStyle(originals[i]);
    for (const name of STYLES) {
      if (element.tagName === "text" || !/font|text/.test(name)) {
        element.setAttribute(name, portableStyle(style.getPropertyValue(name)));
      }
    }
  });

  const theme = getComputedStyle(svg);
  const { width, height } = projection;
  const backdrop = select(copy)
    .attr("style", null)
    .attr("aria-hidden", null)
    .attr("width", width)
    .attr("height", height)
    .attr("viewBox", `0 0 ${width} ${height}`)
    .insert("g", "g");
  backdrop
    .append("rect")
    .attr("width", width)
    .attr("height", height)
    .attr("fill", theme.getPropertyValue("--ispp-paper"));
  addBackground(backdrop.node() as SVGGElement, projection, (variable) => theme.getPropertyValue(variable));
  // XML cannot hold the control characters that a name may have.
  return new XMLSerializer().serializeToString(copy).replace(/[^\P{Cc}\t\n\r]/gu, "\ufffd");
}

/** Rewrites calc(…) and color(srgb …), which drawing programs do not read. */
function portableStyle(value: string): string {
  const plain = value.replace(/^calc\((.*)\)$/, "$1");
  const color = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(plain);
  if (!color) {
    return plain;
  }
  const channels = color.slice(1).map((share) => Math.round(255 * Number(share)));
  return `rgb(${channels.join()})`;
}

async function rasterize(file: Blob, { width, height }: Projection): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
