// The part of the picture that is SVG.

import type { Selection } from "d3";
import { along, type Curve, type Frame } from "./frame.js";
import { isBadge, type Label } from "./labels.js";
import { Mark, type MarkName, Rank } from "./scene.js";

type Layer = Selection<SVGGElement, undefined, null, undefined>;

const LINE_MARKS: readonly MarkName[] = ["target", "clash", "rival", "rise", "fall", "limit", "down"];

export const classesOf = (marks: number): string => LINE_MARKS.filter((name) => marks & Mark[name]).join(" ");

const pathOf = (curve: Curve): string =>
  curve.map(({ x, y }, i) => `${"MQ "[i]}${x.toFixed(1)},${y.toFixed(1)}`).join("");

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

/** Returns a function that draws a frame into the SVG. */
export function detailLayers(
  svg: Selection<SVGSVGElement, undefined, null, undefined>,
): (frame: Frame, labels: readonly Label[]) => void {
  const [bands, lines, arrows, dots, texts] = ["bands", "links", "arrows", "nodes", "labels"].map(
    (name): Layer => svg.append("g").attr("class", name),
  );

  return (frame, labels) => {
    const { scene, detailed, nodeRadius, bandWidth } = frame;
    const { marks, ranks, network } = scene;
    const having = (name: MarkName, width: number): { link: number; name: MarkName; width: number }[] =>
      detailed.filter((link) => marks[link] & Mark[name]).map((link) => ({ link, name, width }));
    const hasClash = scene.legend.some(([name]) => name === "clash");

    svg.style("--stroke", `${Math.min(1, 0.45 + frame.spacing / 120)}px`);
    bands
      .selectAll("path")
      .data([
        ...having("selected", bandWidth + 9),
        ...having("clash", bandWidth + 5),
        ...having("target", hasClash ? bandWidth - 3 : bandWidth),
      ])
      .join("path")
      .attr("class", ({ name }) => `band ${name}`)
      .attr("stroke-width", ({ width }) => width)
      .attr("d", ({ link }) => pathOf(frame.curveOf(link)));
    lines
      .selectAll("path")
      .data(detailed)
      .join("path")
      .attr("class", (link) => `link ${classesOf(marks[link])}`)
      .attr("data-line", (link) => network.line[link])
      .attr("d", (link) => pathOf(frame.curveOf(link)));
    const badged = new Set(labels.map(({ link }) => link));
    const signs = detailed
      .filter((link) => scene.newWeights.has(link) && !badged.has(link))
      .flatMap((link) => signOf(frame, link));
    arrows
      .selectAll("path")
      .data([...detailed.flatMap((link) => arrowOf(frame, link)), ...signs])
      .join("path")
      .attr("class", ({ link, shape }) => `${shape} ${classesOf(marks[link])}`)
      .attr("d", ({ shape }) => SHAPES[shape])
      .attr("transform", ({ transform }) => transform);
    dots
      .selectAll("circle")
      .data(frame.nodes)
      .join("circle")
      .attr("class", (node) => `node ${Object.keys(Rank)[ranks[node]]}`)
      .attr("data-name", (node) => network.names[node])
      .attr("cx", (node) => frame.x[node].toFixed(1))
      .attr("cy", (node) => frame.y[node].toFixed(1))
      .attr("r", (node) =>
        ranks[node] >= Rank.end
          ? Math.max(nodeRadius + 1, 4.5)
          : ranks[node] === Rank.focus
            ? nodeRadius
            : 0.75 * nodeRadius,
      );

    const groups = texts
      .selectAll<SVGGElement, Label>("g")
      .data(labels)
      .join((enter) =>
        enter
          .append("g")
          .call((group) => group.append("rect"))
          .call((group) => group.append("text")),
      )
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
  };
}

/** A one-way link ends in an arrowhead. A two-way link on a target has a chevron that shows which way the target runs. */
function arrowOf(frame: Frame, link: number): Ornament[] {
  const { network, heading } = frame.scene;
  const length = frame.lengthOf(link);
  const shape = network.twoWay[link] ? "chevron" : "arrow";
  const needs =
    shape === "arrow" ? 16 : heading[link] === 0 ? Infinity : frame.scene.newWeights.has(link) ? 70 : 44;
  if (length < needs) {
    return [];
  }
  const direction = shape === "arrow" ? 1 : heading[link];
  const t = shape === "arrow" ? 1 - (frame.nodeRadius + 2) / length : 0.5 + 0.27 * direction;
  const [tip, behind] = [t, t - (direction * 6) / length].map((share) => along(frame.curveOf(link), share));
  const degrees = (Math.atan2(tip.y - behind.y, tip.x - behind.x) * 180) / Math.PI;
  return [
    {
      link,
      shape,
      transform: `translate(${tip.x.toFixed(1)},${tip.y.toFixed(1)}) rotate(${degrees.toFixed(0)}) scale(${Math.min(1, 0.4 + length / 80).toFixed(2)})`,
    },
  ];
}

/** Where a change has no room for its numbers, a triangle still tells a rise from a fall without colour. */
function signOf(frame: Frame, link: number): Ornament[] {
  const { x, y } = along(frame.curveOf(link), 0.5);
  const transform = `translate(${x.toFixed(1)},${y.toFixed(1)}) scale(1,${frame.scene.marks[link] & Mark.rise ? 1 : -1})`;
  return frame.lengthOf(link) < 14 ? [] : [{ link, shape: "sign", transform }];
}
