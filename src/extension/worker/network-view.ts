import type { Analysis } from "../../language/parse.js";
import { describeStanding, titleOf, verdictOf } from "../../problem/report.js";
import { standings } from "../../problem/verify.js";
import type { NetworkView, TargetView } from "../messages.js";

export function networkView(analysis: Analysis): NetworkView {
  const { graph, nodes, links } = analysis.problem;
  const x = new Float64Array(graph.nodeCount).fill(NaN);
  const y = x.slice();
  for (const [node, position] of nodes.positions) [x[node], y[node]] = position;

  const nodeLine = new Int32Array(graph.nodeCount);
  for (let link = graph.linkCount - 1; link >= 0; link--)
    nodeLine[graph.from[link]] = nodeLine[graph.to[link]] = links.line[link];
  for (const [node, line] of nodes.lines) nodeLine[node] = line;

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
