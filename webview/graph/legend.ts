import { create } from "d3";
import { el } from "../dom.js";
import { counted } from "../numbers.js";
import { PIN_MEANINGS, PIN_SHAPES, type PinKind } from "./pins.js";
import type { Scene } from "./scene.js";

/** A key for each mark and pin that occurs, and a note on what the picture leaves out. */
export function legendOf({ network, legend, pins, caption }: Scene): HTMLElement[] {
  const pinned = new Set([...pins.nodes.values(), ...pins.links.values()].map(({ kind }) => kind));
  const pinKinds = (Object.keys(PIN_MEANINGS) as PinKind[]).filter((kind) => pinned.has(kind));
  const parts = [
    ...legend.map(([mark, meaning]) => el(`span.key.${mark}`, {}, el("i"), meaning)),
    ...pinKinds.map((kind) => el("span.key", {}, pinSample(kind), PIN_MEANINGS[kind])),
  ];
  if (caption) {
    parts.push(el("span.note", {}, caption));
  }
  if (network.from.length < network.linkCount) {
    const share = `${network.from.length.toLocaleString("en")} of ${counted(network.linkCount, "link")}`;
    const note = `Too large to draw whole: showing only targets, rivals and changes, ${share}.`;
    parts.push(el("span.note", {}, note));
  }
  return parts;
}

function pinSample(kind: PinKind): SVGSVGElement | null {
  const [outline, strokes] = PIN_SHAPES[kind];
  const svg = create("svg").attr("class", `pin ${kind}`).attr("viewBox", "-10 -10 20 20");
  svg.append("path").attr("class", "outline").attr("d", outline);
  svg.append("path").attr("class", "strokes").attr("d", strokes);
  return svg.node();
}
