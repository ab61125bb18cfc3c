// The picture without the panel: for a page that has no script. It needs no globals, so it also runs in Node.

import { select } from "d3";
import { addBackground } from "./background.js";
import { openingZoom, scaleForLinksOf, type Size, zoomOn } from "./framing.js";
import { labelsOf } from "./labels.js";
import { layOut } from "./layout/layout.js";
import { drawLegend } from "./legend.js";
import { Projection } from "./projection.js";
import { sceneOf } from "./scene.js";
import { atOnce } from "./slices.js";
import type { Subject } from "./subject.js";
import { svgLayers } from "./svg.js";
import { Topology } from "./topology.js";

/** Appends a `div.picture` with an SVG and its legend, which `styles/graph.css` styles. A selection is framed. */
export function drawStill(parent: Element, subject: Subject, size: Size): void {
  const { network } = subject;
  const { width, height } = size;
  const topology = new Topology(network);
  const places = atOnce(layOut(network, topology));
  const scene = sceneOf(subject);
  const zoom =
    scene.selected.length > 0
      ? zoomOn(places, scene.selected, size, scaleForLinksOf(scene, places, 120))
      : openingZoom(scene, places, size);
  const projection = new Projection(scene, places, topology, zoom, size);

  const picture = select(parent).append("div").attr("class", "picture still");
  const svg = picture.append("svg").attr("viewBox", `0 0 ${width} ${height}`).attr("role", "img");
  svg.attr("aria-label", "The network, with its targets and changes");
  addBackground(svg.append("g").node() as SVGGElement, projection, (variable) => `var(${variable})`);
  svgLayers(svg.node() as SVGSVGElement)(projection, labelsOf(projection));
  drawLegend(picture.append("div").attr("class", "legend").node() as HTMLElement, scene);
}
