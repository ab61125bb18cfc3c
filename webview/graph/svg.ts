// The detailed part of the picture: links with arrowheads, nodes and labels, as SVG elements.

import { select, type Selection } from "d3";
import { isBadge, type Label } from "./labels.js";
import { along, type Curve, type Point, shifted } from "./geometry.js";
import { LOCK_SHAPE, PIN_RADIUS, PIN_SHAPES } from "./pins.js";
import type { Projection } from "./projection.js";
import { Mark, type MarkName, Rank, type Strand } from "./scene.js";

type Layer = Selection<SVGGElement, undefined, null, undefined>;

const LINE_MARKS: readonly MarkName[] = ["kept", "target", "rival", "rise", "fall", "aside", "limit", "down"];
const ROLE_WIDTHS = { target: 1, rival: 0.7, kept: 0.55 };
const MOST_FULL_SIZED_BYSTANDERS = 60;
const LABEL_CLASSES: Partial<Record<Label["kind"], string>> = {
  end: "node end",
  minorWeight: "minor weight",
};
const RANK_NAMES = Object.keys(Rank);

const classesOf = (marks: number): string => LINE_MARKS.filter((name) => marks & Mark[name]).join(" ");

const coordinates = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

const pathOf = ([start, control, end]: Curve): string =>
  `M${coordinates(start)}Q${coordinates(control)} ${coordinates(end)}`;

const SHAPES = {
  arrow: "M0,0L-8,3.5L-8,-3.5Z",
  dart: "M4,0L-5,5L-3,0L-5,-5Z",
  sign: "M0,-5.5L5.5,4L-5.5,4Z",
};

interface Ornament {
  readonly shape: keyof typeof SHAPES;
  readonly classes: string;
  readonly transform: string;
}

interface Stroke {
  readonly curve: Curve;
  readonly classes: string;
  readonly width: number;
}

/** A strand in its place beside the others of its link. */
type LaidStrand = Strand & { readonly link: number; readonly curve: Curve; readonly index: number };

export type DrawSvg = (projection: Projection, labels: readonly Label[]) => void;

/** Adds the layers to the SVG, from the bottom up, and returns a function that draws them. */
export function svgLayers(element: SVGSVGElement): DrawSvg {
  const svg = select<SVGSVGElement, undefined>(element);
  const addLayer = (name: string): Layer => svg.append("g").attr("class", name);
  const bandLayer = addLayer("bands");
  const linkLayer = addLayer("links");
  const strandLayer = addLayer("strands");
  const ornamentLayer = addLayer("arrows");
  const lockLayer = addLayer("locks");
  const nodeLayer = addLayer("nodes");
  const pinLayer = addLayer("pins");
  const labelLayer = addLayer("labels");
  return (projection, labels) => {
    const strands = projection.detailed.flatMap((link) => strandsOn(projection, link));
    svg.classed("focused", projection.scene.marked.length > 0);
    svg.style("--stroke", `${Math.min(1, 0.55 + projection.spacing / 120)}px`);
    drawStrokes(bandLayer, bandsOf(projection));
    drawLinks(linkLayer, projection);
    drawStrokes(strandLayer, strokesOf(projection, strands));
    drawOrnaments(ornamentLayer, projection, strands, labels);
    drawLocks(lockLayer, projection);
    drawNodes(nodeLayer, projection);
    drawPins(pinLayer, projection);
    drawLabels(labelLayer, labels);
  };
}

function strandsOn(projection: Projection, link: number): LaidStrand[] {
  const strands = projection.scene.strands.get(link) ?? [];
  // Sides are counted along the first strand, so that ways that run together keep their order from link to link.
  const step = (projection.strandWidth + 1) * (strands[0]?.heading || 1);
  return strands.map((strand, index) => {
    const curve = shifted(projection.curveOf(link), step * (index - (strands.length - 1) / 2));
    return { ...strand, link, curve, index };
  });
}

/** Wide strokes under the links. */
function bandsOf(projection: Projection): Stroke[] {
  const { scene, detailed } = projection;
  const bandsFor = (name: MarkName, extraWidth: number): Stroke[] =>
    detailed
      .filter((link) => scene.marks[link] & Mark[name])
      .map((link) => ({
        curve: projection.curveOf(link),
        classes: `band ${name}`,
        width: projection.widthOf(link) + extraWidth,
      }));
  return [...bandsFor("selected", 12), ...bandsFor("member", 8)];
}

/** A change is a casing around the strands of its link, or else a bold line. */
function strokesOf(projection: Projection, strands: readonly LaidStrand[]): Stroke[] {
  const { scene, detailed, strandWidth } = projection;
  const casings = detailed
    .filter(
      (link) => scene.marks[link] & (Mark.rise | Mark.fall | Mark.limit) && !(scene.marks[link] & Mark.aside),
    )
    .flatMap((link): Stroke[] => {
      const curve = projection.curveOf(link);
      const classes = `casing ${classesOf(scene.marks[link] & (Mark.rise | Mark.fall | Mark.limit))}`;
      const width = projection.widthOf(link);
      if (projection.isCrowded || !scene.strands.has(link)) {
        return [{ curve, classes, width }];
      }
      return [
        { curve, classes, width },
        { curve, classes: "lining", width: width - 2 * strandWidth + 1 },
      ];
    });
  const lines = strands.map(({ curve, ink, role }) => ({
    curve,
    classes: `strand ${role} ${ink}`,
    width: strandWidth * ROLE_WIDTHS[role],
  }));
  return projection.isCrowded ? [...lines, ...casings] : [...casings, ...lines];
}

function drawStrokes(layer: Layer, strokes: readonly Stroke[]): void {
  layer
    .selectAll("path")
    .data(strokes)
    .join("path")
    .attr("class", ({ classes }) => classes)
    .attr("stroke-width", ({ width }) => width.toFixed(1))
    .attr("d", ({ curve }) => pathOf(curve));
}

function drawLocks(layer: Layer, projection: Projection): void {
  layer
    .selectAll("path")
    .data(projection.locks)
    .join("path")
    .attr("class", ({ link }) => (projection.scene.marks[link] ? "lock" : "lock minor"))
    .attr("d", LOCK_SHAPE)
    .attr("transform", (lock) => `translate(${coordinates(lock)})`);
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

function drawOrnaments(
  layer: Layer,
  projection: Projection,
  strands: readonly LaidStrand[],
  labels: readonly Label[],
): void {
  const { scene, detailed } = projection;
  // A change that is too short to see needs its sign even beside a badge.
  const labelled = new Set(
    labels.map(({ link }) => link).filter((link) => link !== undefined && projection.lengthOf(link) >= 24),
  );
  const arrows = detailed.map((link) => arrowOf(projection, link));
  const darts = strands.map((strand) => dartOf(projection, strand));
  const signs = detailed
    .filter((link) => scene.newWeights.has(link) && !(scene.marks[link] & Mark.aside) && !labelled.has(link))
    .map((link) => signOf(projection, link));
  const ornaments = [...arrows, ...darts, ...signs].filter((ornament) => ornament !== undefined);
  layer
    .selectAll("path")
    .data(ornaments)
    .join("path")
    .attr("class", ({ shape, classes }) => `${shape} ${classes}`)
    .attr("d", ({ shape }) => SHAPES[shape])
    .attr("transform", ({ transform }) => transform);
}

function drawNodes(layer: Layer, projection: Projection): void {
  const { ranks, network, pins } = projection.scene;
  layer
    .selectAll("circle")
    .data(projection.nodes.toReversed())
    .join("circle")
    .attr("class", (node) => `node ${RANK_NAMES[ranks[node]]}`)
    .attr("data-name", (node) => network.names[node])
    .attr("cx", (node) => projection.x[node].toFixed(1))
    .attr("cy", (node) => projection.y[node].toFixed(1))
    .attr("r", (node) =>
      // A selected node shows as a ring around its pin.
      ranks[node] === Rank.selected && pins.nodes.has(node)
        ? PIN_RADIUS + 3
        : radiusOf(ranks[node], projection),
    );
}

function radiusOf(rank: number, { nodeRadius: usualRadius, nodes, scene }: Projection): number {
  if (rank === Rank.context && scene.marked.length > 0 && nodes.length > MOST_FULL_SIZED_BYSTANDERS) {
    return 2.2;
  }
  if (rank >= Rank.end) {
    return Math.max(usualRadius + 1, 4.5);
  }
  return rank > Rank.context ? usualRadius : Math.max(0.7 * usualRadius, 2.2);
}

function drawPins(layer: Layer, { pins, nodeRadius }: Projection): void {
  // They shrink with the nodes, but stay large enough to tell apart.
  const scale = Math.min(1, 0.55 + nodeRadius / 9).toFixed(2);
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
    .attr("class", ({ kind, ink }) => `pin ${kind} ${ink}`)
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
      group.append("path");
      group.append("rect");
      group.append("text");
      return group;
    })
    .attr(
      "class",
      (label) => `label ${LABEL_CLASSES[label.kind] ?? label.kind}${isBadge(label) ? " badge" : ""}`,
    )
    .attr("transform", ({ x, y }) => `translate(${Math.round(x)},${Math.round(y)})`);
  groups
    .select("path")
    .attr("d", ({ x, y, anchor }) =>
      anchor ? `M0,0L${coordinates({ x: anchor.x - x, y: anchor.y - y })}` : null,
    );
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

/** A one-way link ends in an arrowhead, unless its twin shares its line, or a strand shows the way. */
function arrowOf(projection: Projection, link: number): Ornament | undefined {
  const { network, strands, marks } = projection.scene;
  const length = projection.lengthOf(link);
  const hasDart = strands.get(link)?.some(({ role }) => role !== "kept");
  if (network.twoWay[link] || projection.isShared(link) || hasDart || length < 16) {
    return undefined;
  }
  const atNodeEdge = 1 - (projection.nodeRadius + 1) / length;
  const scale = Math.min(1, 0.4 + length / 80) * (marks[link] & (Mark.rise | Mark.fall) ? 1.4 : 1);
  const transform = pointingAlong(projection.curveOf(link), atNodeEdge, 1, scale);
  return { shape: "arrow", classes: classesOf(marks[link]), transform };
}

/** Shows which way a strand runs. Those of one link are staggered. */
function dartOf(
  projection: Projection,
  { link, curve, index, heading, ink, role }: LaidStrand,
): Ornament | undefined {
  const length = projection.lengthOf(link);
  const fromEnd = Math.max(Math.min(0.25 * length, 30), projection.nodeRadius + 7) + 9 * index;
  if (heading === 0 || role === "kept" || length < 2 * fromEnd) {
    return undefined;
  }
  const share = heading > 0 ? 1 - fromEnd / length : fromEnd / length;
  return {
    shape: "dart",
    classes: ink,
    transform: pointingAlong(curve, share, heading, projection.strandWidth / 2.8),
  };
}

/** A transform that puts a shape this share of the way along a curve, facing its end (1) or its start (−1). */
function pointingAlong(curve: Curve, share: number, direction: number, scale: number): string {
  const tip = along(curve, share);
  const behind = along(curve, share - direction / 50);
  const degrees = (Math.atan2(tip.y - behind.y, tip.x - behind.x) * 180) / Math.PI;
  return `translate(${coordinates(tip)}) rotate(${degrees.toFixed(0)}) scale(${scale.toFixed(2)})`;
}

/** Where a change has no room for its numbers, a triangle still tells a rise from a fall without colour. */
function signOf(projection: Projection, link: number): Ornament | undefined {
  if (projection.isCrowded && projection.lengthOf(link) < 70) {
    return undefined;
  }
  const middle = along(projection.curveOf(link), 0.5);
  const flip = projection.scene.marks[link] & Mark.rise ? 1 : -1;
  return {
    shape: "sign",
    classes: flip > 0 ? "rise" : "fall",
    transform: `translate(${coordinates(middle)}) scale(1,${flip})`,
  };
}
