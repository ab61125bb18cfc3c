// The detailed part of the picture: links with arrowheads, nodes and labels, as SVG elements.

import { select, type Selection } from "d3";
import { isBadge, type Label } from "./labels.js";
import { PIN_RADIUS, PIN_SHAPES } from "./pins.js";
import { along, type Curve, type Projection, type Point } from "./projection.js";
import { Mark, type MarkName, Rank } from "./scene.js";

type Layer = Selection<SVGGElement, undefined, null, undefined>;

const LINE_MARKS: readonly MarkName[] = ["kept", "target", "clash", "rival", "rise", "fall", "limit", "down"];
const RANK_NAMES = Object.keys(Rank);

const classesOf = (marks: number): string => LINE_MARKS.filter((name) => marks & Mark[name]).join(" ");

const coordinates = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

const pathOf = ([start, control, end]: Curve): string =>
  `M${coordinates(start)}Q${coordinates(control)} ${coordinates(end)}`;

const SHAPES = {
  arrow: "M0,0L-8,3.5L-8,-3.5Z",
  chevron: "M-2.5,-4L2,0L-2.5,4",
  sign: "M0,-5.5L5.5,4L-5.5,4Z",
};

interface Ornament {
  readonly link: number;
  readonly shape: keyof typeof SHAPES;
  readonly transform: string;
}

/** A wide stroke under a link. */
interface Band {
  readonly link: number;
  readonly name: MarkName;
  readonly width: number;
}

export type DrawSvg = (projection: Projection, labels: readonly Label[]) => void;

/** Adds the layers to the SVG, from the bottom up, and returns a function that draws them. */
export function svgLayers(element: SVGSVGElement): DrawSvg {
  const svg = select<SVGSVGElement, undefined>(element);
  const addLayer = (name: string): Layer => svg.append("g").attr("class", name);
  const bandLayer = addLayer("bands");
  const linkLayer = addLayer("links");
  const ornamentLayer = addLayer("arrows");
  const nodeLayer = addLayer("nodes");
  const pinLayer = addLayer("pins");
  const labelLayer = addLayer("labels");
  return (projection, labels) => {
    svg.style("--stroke", `${Math.min(1, 0.45 + projection.spacing / 120)}px`);
    drawBands(bandLayer, projection);
    drawLinks(linkLayer, projection);
    drawOrnaments(ornamentLayer, projection, labels);
    drawNodes(nodeLayer, projection);
    drawPins(pinLayer, projection);
    drawLabels(labelLayer, labels);
  };
}

function drawBands(layer: Layer, projection: Projection): void {
  const { scene, detailed, bandWidth } = projection;
  const bandsFor = (name: MarkName, width: number): Band[] =>
    detailed.filter((link) => scene.marks[link] & Mark[name]).map((link) => ({ link, name, width }));
  const hasClash = scene.legend.some(([name]) => name === "clash");
  const bands = [
    ...bandsFor("selected", bandWidth + 9),
    ...bandsFor("member", bandWidth + 6),
    ...bandsFor("clash", bandWidth + 5),
    ...bandsFor("target", hasClash ? bandWidth - 3 : bandWidth),
  ];
  layer
    .selectAll("path")
    .data(bands)
    .join("path")
    .attr("class", ({ name }) => `band ${name}`)
    .attr("stroke-width", ({ width }) => width)
    .attr("d", ({ link }) => pathOf(projection.curveOf(link)));
}

function drawLinks(layer: Layer, projection: Projection): void {
  const { marks, network } = projection.scene;
  layer
    .selectAll("path")
    .data(projection.detailed)
    .join("path")
    .attr("class", (link) => `link ${classesOf(marks[link])}`)
    .attr("data-line", (link) => network.line[link])
    .attr("d", (link) => pathOf(projection.curveOf(link)));
}

function drawOrnaments(layer: Layer, projection: Projection, labels: readonly Label[]): void {
  const { scene, detailed } = projection;
  const labelled = new Set(labels.map(({ link }) => link));
  const arrows = detailed.map((link) => arrowOf(projection, link));
  const signs = detailed
    .filter((link) => scene.newWeights.has(link) && !labelled.has(link))
    .map((link) => signOf(projection, link));
  const ornaments = [...arrows, ...signs].filter((ornament) => ornament !== undefined);
  layer
    .selectAll("path")
    .data(ornaments)
    .join("path")
    .attr("class", ({ link, shape }) => `${shape} ${classesOf(scene.marks[link])}`)
    .attr("d", ({ shape }) => SHAPES[shape])
    .attr("transform", ({ transform }) => transform);
}

function drawNodes(layer: Layer, projection: Projection): void {
  const { ranks, network, pins } = projection.scene;
  layer
    .selectAll("circle")
    .data(projection.nodes)
    .join("circle")
    .attr("class", (node) => `node ${RANK_NAMES[ranks[node]]}`)
    .attr("data-name", (node) => network.names[node])
    .attr("cx", (node) => projection.x[node].toFixed(1))
    .attr("cy", (node) => projection.y[node].toFixed(1))
    .attr("r", (node) =>
      // A selected node shows as a ring around its pin.
      ranks[node] === Rank.selected && pins.nodes.has(node)
        ? PIN_RADIUS + 3
        : radiusOf(ranks[node], projection.nodeRadius),
    );
}

function radiusOf(rank: number, usualRadius: number): number {
  if (rank >= Rank.end) {
    return Math.max(usualRadius + 1, 4.5);
  }
  return rank === Rank.focus ? usualRadius : 0.75 * usualRadius;
}

function drawPins(layer: Layer, { pins, nodeRadius }: Projection): void {
  // They shrink with the nodes, but stay large enough to tell apart.
  const scale = Math.min(1, 0.5 + nodeRadius / 9).toFixed(2);
  const groups = layer
    .selectAll<SVGGElement, unknown>("g")
    .data(pins)
    .join((enter) => {
      const group = enter.append("g");
      group.append("path").attr("class", "outline");
      group.append("path").attr("class", "strokes");
      group.append("text").attr("y", 3.5);
      return group;
    })
    .attr("class", ({ kind }) => `pin ${kind}`)
    .attr("transform", (pin) => `translate(${coordinates(pin)}) scale(${scale})`);
  groups.select(".outline").attr("d", ({ kind }) => PIN_SHAPES[kind][0]);
  groups.select(".strokes").attr("d", ({ kind }) => PIN_SHAPES[kind][1]);
  groups.select("text").text(({ text }) => text);
}

function drawLabels(layer: Layer, labels: readonly Label[]): void {
  const groups = layer
    .selectAll<SVGGElement, Label>("g")
    .data(labels)
    .join((enter) => {
      const group = enter.append("g");
      group.append("rect");
      group.append("text");
      return group;
    })
    .attr("class", (label) => `label ${label.kind}${isBadge(label) ? " badge" : ""}`)
    .attr("transform", ({ x, y }) => `translate(${Math.round(x)},${Math.round(y)})`);
  groups
    .select("rect")
    .attr("rx", 3)
    .attr("x", ({ width }) => -width / 2)
    .attr("y", ({ height }) => -height / 2)
    .attr("width", ({ width }) => width)
    .attr("height", ({ height }) => height);
  groups
    .select("text")
    .attr("y", 4)
    .text(({ text }) => text);
}

/** A one-way link ends in an arrowhead. A two-way link on a target has a chevron that shows which way the target runs. */
function arrowOf(projection: Projection, link: number): Ornament | undefined {
  const { network, heading, newWeights } = projection.scene;
  const length = projection.lengthOf(link);
  if (!network.twoWay[link]) {
    if (length < 16) {
      return undefined;
    }
    const atNodeEdge = 1 - (projection.nodeRadius + 2) / length;
    return { link, shape: "arrow", transform: pointingAlong(projection, link, atNodeEdge, 1) };
  }
  // A changed link needs room for its badge too.
  const leastLength = newWeights.has(link) ? 70 : 44;
  const direction = heading[link];
  if (direction === 0 || length < leastLength) {
    return undefined;
  }
  return {
    link,
    shape: "chevron",
    transform: pointingAlong(projection, link, 0.5 + 0.27 * direction, direction),
  };
}

/** A transform that puts a shape this share of the way along a link, facing its end (1) or its start (−1). */
function pointingAlong(projection: Projection, link: number, share: number, direction: number): string {
  const curve = projection.curveOf(link);
  const length = projection.lengthOf(link);
  const tip = along(curve, share);
  const behind = along(curve, share - (direction * 6) / length);
  const degrees = (Math.atan2(tip.y - behind.y, tip.x - behind.x) * 180) / Math.PI;
  const scale = Math.min(1, 0.4 + length / 80);
  return `translate(${coordinates(tip)}) rotate(${degrees.toFixed(0)}) scale(${scale.toFixed(2)})`;
}

/** Where a change has no room for its numbers, a triangle still tells a rise from a fall without colour. */
function signOf(projection: Projection, link: number): Ornament | undefined {
  if (projection.lengthOf(link) < 14) {
    return undefined;
  }
  const middle = along(projection.curveOf(link), 0.5);
  const flip = projection.scene.marks[link] & Mark.rise ? 1 : -1;
  return { link, shape: "sign", transform: `translate(${coordinates(middle)}) scale(1,${flip})` };
}
