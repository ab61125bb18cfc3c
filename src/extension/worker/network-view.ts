import { linkOf } from "../../graph/graph.js";
import type { Analysis } from "../../language/parse.js";
import { describeStanding, titleOf, verdictOf } from "../../report/check.js";
import { standings } from "../../verify/verify.js";
import type { NetworkView, TargetView } from "../messages.js";

export function networkView(analysis: Analysis): NetworkView {
  const { graph, nodes, links } = analysis.problem;
  const x = new Float64Array(graph.nodeCount).fill(NaN);
  const y = x.slice();
  for (const [node, position] of nodes.positions) {
    [x[node], y[node]] = position;
  }

  const nodeLine = new Int32Array(graph.nodeCount);
  for (let link = graph.linkCount - 1; link >= 0; link--) {
    nodeLine[graph.from[link]] = nodeLine[graph.to[link]] = links.line[link];
  }
  for (const [node, line] of nodes.lines) {
    nodeLine[node] = line;
  }

  return {
    names: nodes.names,
    captions: nodes.names.map((name, node) => nodes.labels.get(node) ?? name),
    x,
    y,
    nodeLine,
    from: graph.from,
    to: graph.to,
    twoWay: graph.twoWay,
    weight: links.weight,
    line: links.line,
    targets: targetViews(analysis),
    linkCount: graph.linkCount,
    method: analysis.problem.method,
  };
}

function targetViews({ problem, trees }: Analysis): TargetView[] {
  const endLines = new Map(trees.map(({ line, endLine }) => [line, endLine]));
  return standings(problem, problem.links.weight).map((standing) => {
    const { line, arcs, down } = standing.target;
    const check = describeStanding(problem, standing);
    return {
      line,
      endLine: endLines.get(line) ?? line,
      title: titleOf(check),
      verdict: verdictOf(check),
      met: check.met,
      length: check.before,
      arcs,
      rival: Int32Array.from(standing.rival ?? []),
      down,
    };
  });
}

/** Above this many links, only the part that matters is drawn. */
const MOST_LINKS_DRAWN = 150_000;

/** A very large network is cut down to its targets, their rivals, and the links on these lines. */
export function drawablePart(whole: NetworkView, lines: readonly number[]): NetworkView {
  if (whole.linkCount <= MOST_LINKS_DRAWN) {
    return whole;
  }
  const wantedLines = new Set(lines);
  const wanted = new Set(
    whole.targets.flatMap(({ arcs, rival, down }) => [...Array.from([...arcs, ...rival], linkOf), ...down]),
  );
  const links = [...whole.line.keys()].filter(
    (link) => wanted.has(link) || wantedLines.has(whole.line[link]),
  );
  const nodes = [...new Set(links.flatMap((link) => [whole.from[link], whole.to[link]]))];
  const [newLink, newNode] = [links, nodes].map((kept) => {
    const places = new Map(kept.map((old, place) => [old, place]));
    return (old: number): number => places.get(old) ?? 0;
  });
  const newArc = (arc: number): number => 2 * newLink(linkOf(arc)) + (arc & 1);
  return {
    ...whole,
    names: nodes.map((node) => whole.names[node]),
    captions: nodes.map((node) => whole.captions[node]),
    x: Float64Array.from(nodes, (node) => whole.x[node]),
    y: Float64Array.from(nodes, (node) => whole.y[node]),
    nodeLine: Int32Array.from(nodes, (node) => whole.nodeLine[node]),
    from: Int32Array.from(links, (link) => newNode(whole.from[link])),
    to: Int32Array.from(links, (link) => newNode(whole.to[link])),
    twoWay: Uint8Array.from(links, (link) => whole.twoWay[link]),
    weight: Float64Array.from(links, (link) => whole.weight[link]),
    line: Int32Array.from(links, (link) => whole.line[link]),
    targets: whole.targets.map((target) => ({
      ...target,
      arcs: target.arcs.map(newArc),
      rival: target.rival.map(newArc),
      down: target.down.map(newLink),
    })),
  };
}
