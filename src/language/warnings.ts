import { type Diagnostic, type DiagnosticCode, wholeLine } from "../problem/diagnostic.js";
import { homeLineOf, type Problem } from "../problem/problem.js";
import { LIMITS } from "../text/limits.js";
import { mention } from "../text/names.js";

type Slip = readonly [code: DiagnosticCode, line: number, message: string];

/** What is allowed, but more often a slip than meant. Each is about a whole line. */
export function warningsOf(problem: Problem): Diagnostic[] {
  return [repeatedLinks, repeatedPaths, similarNames, weightsOutOfRange].flatMap((find) =>
    firstOf(find(problem)),
  );
}

export const rangeWarnings = (problem: Problem): Diagnostic[] => firstOf(weightsOutOfRange(problem));

function firstOf(slips: Iterable<Slip>): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const [code, line, message] of slips) {
    if (warnings.push({ severity: "warning", code, message, ...wholeLine(line) }) === LIMITS.errors) {
      break;
    }
  }
  return warnings;
}

function* repeatedLinks({ graph, links }: Problem): Generator<Slip> {
  const { first, arcs, heads } = graph.outgoing;
  const essence = (link: number): string =>
    [
      graph.to[link],
      graph.twoWay[link],
      links.weight[link],
      links.min[link],
      links.max[link],
      links.cost[link],
      links.names.get(link),
    ].join();
  // Only a node that has two links to one neighbour is worth a closer look.
  const lastSeenFrom = new Int32Array(graph.nodeCount).fill(-1);
  for (let node = 0; node < graph.nodeCount; node++) {
    let hasParallel = false;
    for (let slot = first[node]; slot < first[node + 1]; slot++) {
      hasParallel ||= lastSeenFrom[heads[slot]] === node;
      lastSeenFrom[heads[slot]] = node;
    }
    if (!hasParallel) {
      continue;
    }
    const lines = new Map<string, number>();
    for (const link of arcs
      .subarray(first[node], first[node + 1])
      .filter((arc) => arc % 2 === 0)
      .map((arc) => arc / 2)) {
      const earlier = lines.get(essence(link));
      if (earlier) {
        yield [
          "repeated-line",
          links.line[link],
          `This repeats line ${earlier}, and so adds a parallel link. If that is meant, name it with \`as\`.`,
        ];
      } else {
        lines.set(essence(link), links.line[link]);
      }
    }
  }
}

function* repeatedPaths({ targets }: Problem): Generator<Slip> {
  const lines = new Map<string, number>();
  for (const { arcs, down, line } of targets.filter(({ kind }) => kind === "path")) {
    const essence = `${arcs.join()} ${down.join()}`;
    if (lines.has(essence)) {
      yield ["repeated-line", line, `This repeats the target on line ${lines.get(essence)}.`];
    } else {
      lines.set(essence, line);
    }
  }
}

function* similarNames(problem: Problem): Generator<Slip> {
  const spellings = new Map<string, string>();
  for (const [node, name] of problem.nodes.names.entries()) {
    const folded = name.toLowerCase();
    const other = spellings.get(folded);
    spellings.set(folded, other ?? name);
    // Single letters in both cases are a common notation.
    if (other === undefined || name.length === 1) {
      continue;
    }
    yield [
      "similar-name",
      homeLineOf(problem, node),
      `${mention(name)} and ${mention(other)} differ only in letter case, but are two nodes.`,
    ];
  }
}

function* weightsOutOfRange({ links: { weight, min, max, line } }: Problem): Generator<Slip> {
  for (let link = 0; link < weight.length; link++) {
    if (min[link] > max[link] || (weight[link] >= min[link] && weight[link] <= max[link])) {
      continue;
    }
    const limit =
      weight[link] < min[link] ? `below its minimum of ${min[link]}` : `above its maximum of ${max[link]}`;
    yield [
      "out-of-range",
      line[link],
      `The weight ${weight[link]} is ${limit}. Solving will move it into range.`,
    ];
  }
}
