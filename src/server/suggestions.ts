// The completions that come from the network.

import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { arcsFrom, linkOf } from "../graph/graph.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { isName } from "../language/cursor.js";
import type { Token } from "../language/lexer.js";
import type { Line } from "../language/statements.js";
import { spell } from "../text/names.js";
import { amount, excerpt, routeText } from "../text/phrases.js";
import type { Document } from "./document.js";

/** An item with the text that it inserts, but no place yet. */
export type Suggestion = CompletionItem & { readonly text: string };

/** Past this many, the list holds those that match what is typed, and is asked for again as that grows. */
export const MOST_ITEMS = 100;

export function matching(nodes: Iterable<number>, nameOf: (node: number) => string, typed: string): number[] {
  const all = [...nodes];
  if (all.length <= MOST_ITEMS) {
    return all;
  }
  const wanted = typed.toLowerCase();
  const matches = all.filter((node) => nameOf(node).toLowerCase().includes(wanted));
  const isExact = (node: number): boolean => nameOf(node).length === wanted.length;
  return [...matches.filter(isExact), ...matches.filter((node) => !isExact(node))].slice(0, MOST_ITEMS);
}

export function nodeItem(
  { problem: { nodes } }: Document,
  node: number,
  description = nodes.labels.get(node),
): Suggestion {
  const name = nodes.names[node];
  return {
    label: excerpt(name) || '""',
    text: spell(name),
    filterText: name,
    kind: CompletionItemKind.Variable,
    labelDetails: { description },
  };
}

/** The nodes that may follow a chain, lightest link first, and then whole shortest routes to nodes farther off. */
export function nextHops(
  document: Document,
  chain: readonly Token[],
  whole: Line,
  typed: string,
  over: "outgoing" | "incident" = "outgoing",
): Suggestion[] {
  const { graph, nodes, links } = document.problem;
  const { nodeIds } = document.analysis;
  const last = chain[chain.length - 1];
  const here = nodeIds.get(last.text);
  if (here === undefined) {
    return [];
  }
  // After the chain come an arrow, the name that is being typed, and then perhaps more of the chain.
  const rest = whole.tokens.filter(({ column }) => column > last.column);
  const clause = rest.findIndex(({ role }) => role === "keyword");
  const later = rest.filter(
    (token, i) => i >= 2 && (clause < 0 || i < clause) && isName(token) && rest[i - 1].kind === "arrow",
  );
  const used = new Set(
    [...chain, ...later, ...reachedElsewhere(document, last)].flatMap(({ text }) => nodeIds.get(text) ?? []),
  );

  const weights = new Map<number, number>();
  for (const arc of [...arcsFrom(graph[over], here)].sort(
    (a, b) => links.weight[linkOf(a)] - links.weight[linkOf(b)],
  )) {
    if (!used.has(graph.head(arc)) && !weights.has(graph.head(arc))) {
      weights.set(graph.head(arc), links.weight[linkOf(arc)]);
    }
  }
  const nameOf = (node: number): string => nodes.names[node];
  const hops = matching(weights.keys(), nameOf, typed).map((node) =>
    nodeItem(document, node, `weight ${weights.get(node)}`),
  );
  if (over === "incident" || later.length > 0) {
    return hops;
  }

  used.delete(here);
  const down = [...used].flatMap((node) => Array.from(arcsFrom(graph.incident, node), linkOf));
  const paths = new ShortestPaths(graph).search(here, links.weight, { down });
  const farther = paths.reached.slice(1).filter((node) => graph.tail(paths.via[node]) !== here);
  const routes = matching(farther, nameOf, typed)
    .sort((a, b) => paths.distance[a] - paths.distance[b])
    .map((node): Suggestion => {
      const route = graph.nodesAlong(paths.routeTo(node)).slice(1).map(nameOf);
      return {
        label: `shortest route to ${excerpt(nameOf(node))}`,
        text: route.map(spell).join(" -> "),
        filterText: nameOf(node),
        kind: CompletionItemKind.Reference,
        labelDetails: { description: `length ${amount(paths.distance[node])}` },
        detail: routeText(route),
      };
    });
  return [...hops, ...routes];
}

/** In a tree from a root: the nodes that other chains reach by way of a node other than this one. */
function reachedElsewhere(document: Document, last: Token): Token[] {
  const block = document.treeAround(last.line);
  const header = block && document.parse(block.line).statement;
  if (!block || header?.kind !== "tree" || header.inward) {
    return [];
  }
  const reached = header.root ? [header.root] : [];
  for (let line = block.line + 1; line <= block.endLine; line++) {
    const { statement } = document.parse(line);
    if (line === last.line || statement?.kind !== "chain") {
      continue;
    }
    statement.chain.forEach(
      (node, i) => i > 0 && statement.chain[i - 1].text !== last.text && reached.push(node),
    );
  }
  return reached;
}
