import { select } from "d3";
import { counted } from "../numbers.js";
import { PIN_MEANINGS, PIN_SHAPES, type PinKind } from "./pins.js";
import type { Scene } from "./scene.js";

/** A key for each mark and pin that occurs, and a note on what the picture leaves out. */
export function drawLegend(element: HTMLElement, { network, legend, pins, caption }: Scene): void {
  const parent = select(element).text("");
  for (const [mark, meaning] of legend) {
    const key = parent.append("span").attr("class", `key ${mark}`);
    key.append("i");
    key.append("span").text(meaning);
  }
  const pinned = new Set([...pins.nodes.values(), ...pins.links.values()].map(({ kind }) => kind));
  for (const kind of (Object.keys(PIN_MEANINGS) as PinKind[]).filter((kind) => pinned.has(kind))) {
    const key = parent.append("span").attr("class", "key");
    const svg = key.append("svg").attr("class", `pin ${kind}`).attr("viewBox", "-10 -10 20 20");
    svg.append("path").attr("class", "outline").attr("d", PIN_SHAPES[kind][0]);
    svg.append("path").attr("class", "strokes").attr("d", PIN_SHAPES[kind][1]);
    key.append("span").text(PIN_MEANINGS[kind]);
  }
  if (caption) {
    parent.append("span").attr("class", "note").text(caption);
  }
  if (network.from.length < network.linkCount) {
    const share = `${network.from.length.toLocaleString("en")} of ${counted(network.linkCount, "link")}`;
    const note = `Too large to draw whole: showing only targets, rivals and changes, ${share}.`;
    parent.append("span").attr("class", "note").text(note);
  }
}
