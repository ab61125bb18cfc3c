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
    x[node] = position[0];
    y[node] = position[1];
  }

  // A node's line is that of its own statement, or else of its first link.
  const nodeLine = new Int32Array(graph.nodeCount);
  for (let link = graph.linkCount - 1; link >= 0; link--) {
    nodeLine[graph.from[link]] = links.line[link];
    nodeLine[graph.to[link]] = links.line[link];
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
    const { target } = standing;
    const { line, down } = target;
    const arcs = "arcs" in target ? target.arcs : Int32Array.from(standing.route);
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

/** Above this many links, only a part of the network is drawn. */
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
  const newLink = renumbering(links);
  const newNode = renumbering(nodes);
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

/** Maps each kept number to its index in the list. */
function renumbering(kept: readonly number[]): (old: number) => number {
  const indexes = new Map(kept.map((old, index) => [old, index]));
  return (old) => indexes.get(old) ?? 0;
}
