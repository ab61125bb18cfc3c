import { select } from "d3";
import { send } from "../store.js";
import { batchesOf, pathData } from "./context.js";
import type { Frame } from "./frame.js";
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
export async function exportPicture({ frame, svg }: Picture, extension: "svg" | "png"): Promise<void> {
  if (!frame) {
    return;
  }
  const file = new Blob([standalone(svg, frame)], { type: "image/svg+xml" });
  const content = extension === "svg" ? file : await rasterize(file, frame);
  send({ type: "save", extension, content: new Uint8Array(await content.arrayBuffer()) });
}

function standalone(svg: SVGSVGElement, frame: Frame): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = svg.querySelectorAll("path, circle, rect, text");
  copy.querySelectorAll("path, circle, rect, text").forEach((element, i) => {
    const style = getComputedStyle(originals[i]);
    for (const name of STYLES) {
      if (element.tagName === "text" || !/font|text/.test(name)) {
        element.setAttribute(name, portable(style.getPropertyValue(name)));
      }
    }
  });

  const theme = getComputedStyle(svg);
  const { width, height } = frame;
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
  backdrop
    .selectAll("path")
    .data(batchesOf(frame))
    .join("path")
    .attr("d", (batch) => pathData(frame, batch))
    .attr("stroke", ({ color }) => theme.getPropertyValue(color))
    .attr("stroke-width", (batch) => batch.width)
    .attr("stroke-dasharray", ({ dashes }) => dashes.join(" ") || null)
    .attr("opacity", ({ opacity }) => opacity);
  // XML cannot hold the control characters that a name may have.
  return new XMLSerializer().serializeToString(copy).replace(/[^\P{Cc}\t\n\r]/gu, "\ufffd");
}

/** A browser writes mixed colours and sums in ways that drawing programs do not read. */
function portable(value: string): string {
  return value.replace(/^calc\((.*)\)$/, "$1").replace(
    /^color\(srgb (\S+) (\S+) ([^\s)]+).*/,
    (_, ...channels: string[]) =>
      `rgb(${channels
        .slice(0, 3)
        .map((share) => Math.round(255 * Number(share)))
        .join()})`,
  );
}

async function rasterize(file: Blob, { width, height }: Frame): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
