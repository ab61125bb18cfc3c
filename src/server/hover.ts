import type { Hover, Position } from "vscode-languageserver";
import { arcsFrom, linkOf } from "../graph/graph.js";
import { endsOf, type Target } from "../problem/problem.js";
import { bestRival } from "../report/best-rival.js";
import { verdictOf } from "../report/check.js";
import { difference } from "../text/numbers.js";
import { amount, count, excerpt, linkText, list, routeText } from "../text/phrases.js";
import { type Document, rangeOf } from "./document.js";
import { HELP } from "./keywords.js";

/** The user's text must not become Markdown. */
const plain = (text: string): string => text.replace(/[\\`*_[\]<>()#!|~&$:@]/g, "\\$&");

export async function hover(document: Document, position: Position): Promise<Hover | null> {
  const { token, line } = document.at(position);
  if (!token) {
    return null;
  }
  const { nodeIds, linkIds } = document.analysis;
  const help = token.role === "keyword" ? [HELP.get(token.text.toLowerCase()) ?? ""] : [];
  const opensTarget = token.role === "target" || (token === line.tokens[0] && token.role === "keyword");
  const target = opensTarget ? document.targetOn(token.line) : undefined;
  const node = token.role === "node" ? nodeIds.get(token.text) : undefined;
  const link =
    token.role === "link"
      ? linkIds.get(token.text)
      : token.role === "keyword"
        ? undefined
        : (document.linkOn(token.line) ?? document.linkOfHop(line, token));

  const about = target
    ? await aboutTarget(document, target)
    : node !== undefined
      ? aboutNode(document, node)
      : link !== undefined
        ? aboutLink(document, link)
        : [];
  const paragraphs = [...about, ...help];
  return paragraphs.length === 0
    ? null
    : { range: rangeOf(token), contents: { kind: "markdown", value: paragraphs.join("\n\n") } };
}

function aboutNode({ problem }: Document, node: number): string[] {
  const { graph, nodes, links, targets } = problem;
  const [arcs, label] = [[...arcsFrom(graph.incident, node)], nodes.labels.get(node)];
  const neighbours = (lead: string, isKind: (arc: number) => boolean): string[] => {
    const some = arcs
      .filter(isKind)
      .map((arc) => `${excerpt(nodes.names[graph.head(arc)])} (${links.weight[linkOf(arc)]})`);
    return some.length > 0 ? [`${lead}: ${plain(list(some))}`] : [];
  };
  return [
    `**${plain(excerpt(nodes.names[node]))}** · ${label === undefined ? "" : `${plain(excerpt(label))} · `}${count(arcs.length, "link")}`,
    ...neighbours("Both ways", (arc) => graph.twoWay[linkOf(arc)] === 1),
    ...neighbours("To", (arc) => !graph.allows(arc ^ 1)),
    ...neighbours("From", (arc) => !graph.allows(arc)),
    ...onTargets(
      "On",
      targets.filter((target) =>
        target.arcs.some((arc) => graph.head(arc) === node || graph.tail(arc) === node),
      ),
    ),
  ];
}

function aboutLink({ problem }: Document, link: number): string[] {
  const { links, targets } = problem;
  const [weight, min, max, cost] = [links.weight[link], links.min[link], links.max[link], links.cost[link]];
  const range =
    min === max && min === weight
      ? "Fixed"
      : max < Infinity
        ? `From ${min} to ${max}`
        : min > 0
          ? `At least ${min}`
          : "No limits";
  return [
    `**${plain(linkText(endsOf(problem, link)))}** · weight ${weight} · line ${links.line[link]}`,
    `${range}${cost === 1 ? "" : `; change counts ${cost} times`}.`,
    ...onTargets(
      "On",
      targets.filter(({ arcs }) => arcs.some((arc) => linkOf(arc) === link)),
    ),
    ...onTargets(
      "Down in",
      targets.filter(({ down }) => down.includes(link)),
    ),
  ];
}

function onTargets(lead: string, targets: readonly Target[]): string[] {
  const titles = targets.map(({ name, kind, line }) =>
    name === undefined ? `the ${kind} on line ${line}` : excerpt(name),
  );
  return titles.length > 0 ? [`${lead} ${count(titles.length, "target")}: ${plain(list(titles))}`] : [];
}

async function aboutTarget(document: Document, target: Target): Promise<string[]> {
  const check = (await document.checks()).find(({ line }) => line === target.line);
  if (!check) {
    return [];
  }
  const length = target.kind === "path" ? "length" : check.met ? "longest route" : "worst route";
  const title = `**${plain(excerpt(target.name ?? target.kind))}** · ${count(target.arcs.length, "link")} · ${length} ${amount(check.before)}`;
  if (!check.met) {
    return [title, `Not met: ${plain(verdictOf(check))}.`];
  }
  if (target.kind === "tree") {
    return [title, "Every route is shortest."];
  }
  const rival = bestRival(document.problem, target);
  if (rival === null) {
    return [title, "Shortest."];
  }
  const lead = rival && difference(rival.length, check.before);
  return [
    title,
    rival
      ? `Shortest. The best rival, ${plain(routeText(rival.nodes))}, ${lead ? `is ${amount(lead)} longer` : "ties"}.`
      : "Shortest: there is no other route.",
  ];
}
