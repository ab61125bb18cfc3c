import { type Graph, linkOf } from "../graph/graph.js";
import { type Diagnostic, type DiagnosticCode, wholeLine } from "../problem/diagnostic.js";
import { homeLineOf, type Problem } from "../problem/problem.js";
import { LIMITS } from "../text/limits.js";
import { mention } from "../text/names.js";

/** What is allowed, but more often a slip than meant. Each is about a whole line. */
export function warningsOf(problem: Problem): Diagnostic[] {
  const finders = [repeatedLinks, repeatedPaths, similarNames, weightsOutOfRange];
  return finders.flatMap((find) => upToLimit(find(problem)));
}

export function rangeWarnings(problem: Problem): Diagnostic[] {
  return upToLimit(weightsOutOfRange(problem));
}

function warning(code: DiagnosticCode, line: number, message: string): Diagnostic {
  return { severity: "warning", code, message, ...wholeLine(line) };
}

function upToLimit(found: Iterable<Diagnostic>): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const diagnostic of found) {
    warnings.push(diagnostic);
    if (warnings.length === LIMITS.errors) {
      break;
    }
  }
  return warnings;
}

function* repeatedLinks(problem: Problem): Generator<Diagnostic> {
  const { graph, links } = problem;
  const { first, arcs } = graph.outgoing;
  for (const node of nodesWithParallelLinks(graph)) {
    const lines = new Map<string, number>();
    // Even arcs run the way that their link was written, so each link is met at one end only.
    const forward = arcs.subarray(first[node], first[node + 1]).filter((arc) => arc % 2 === 0);
    for (const link of forward.map(linkOf)) {
      const key = linkKey(problem, link);
      const earlier = lines.get(key);
      if (earlier) {
        const message = `This repeats line ${earlier}, and so adds a parallel link. If that is meant, name it with \`as\`.`;
        yield warning("repeated-line", links.line[link], message);
      } else {
        lines.set(key, links.line[link]);
      }
    }
  }
}

/** The nodes that have two links to one neighbour. Finding them first spares making a key for every link. */
function* nodesWithParallelLinks(graph: Graph): Generator<number> {
  const { first, heads } = graph.outgoing;
  const lastSeenFrom = new Int32Array(graph.nodeCount).fill(-1);
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let slot = first[node]; slot < first[node + 1]; slot++) {
      if (lastSeenFrom[heads[slot]] === node) {
        yield node;
        break;
      }
      lastSeenFrom[heads[slot]] = node;
    }
  }
}

/** Equal for two links from one node that say the same. */
function linkKey({ graph, links }: Problem, link: number): string {
  const { weight, min, max, cost, names } = links;
  return [
    graph.to[link],
    graph.twoWay[link],
    weight[link],
    min[link],
    max[link],
    cost[link],
    names.get(link),
  ].join();
}

function* repeatedPaths({ targets }: Problem): Generator<Diagnostic> {
  const lines = new Map<string, number>();
  for (const { arcs, down, line } of targets.filter(({ kind }) => kind === "path")) {
    const key = `${arcs.join()} ${down.join()}`;
    const earlier = lines.get(key);
    if (earlier) {
      yield warning("repeated-line", line, `This repeats the target on line ${earlier}.`);
    } else {
      lines.set(key, line);
    }
  }
}

function* similarNames(problem: Problem): Generator<Diagnostic> {
  const spellings = new Map<string, string>();
  for (const [node, name] of problem.nodes.names.entries()) {
    const folded = name.toLowerCase();
    const other = spellings.get(folded);
    if (other === undefined) {
      spellings.set(folded, name);
      continue;
    }
    // Single letters in both cases are a common notation.
    if (name.length > 1) {
      const message = `${mention(name)} and ${mention(other)} differ only in letter case, but are two nodes.`;
      yield warning("similar-name", homeLineOf(problem, node), message);
    }
  }
}

function* weightsOutOfRange({ links }: Problem): Generator<Diagnostic> {
  const { weight, min, max, line } = links;
  for (let link = 0; link < weight.length; link++) {
    const isInRange = weight[link] >= min[link] && weight[link] <= max[link];
    // An empty range has an error of its own.
    if (isInRange || min[link] > max[link]) {
      continue;
    }
    const where =
      weight[link] < min[link] ? `below its minimum of ${min[link]}` : `above its maximum of ${max[link]}`;
    const message = `The weight ${weight[link]} is ${where}. Solving will move it into range.`;
    yield warning("out-of-range", line[link], message);
  }
}
