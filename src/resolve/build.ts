import { type Diagnostic, wholeLine } from "../problem/diagnostic.js";
import { METHODS, OBJECTIVES, type Problem } from "../problem/problem.js";
import { canonical } from "../text/names.js";
import { faultOfAmount } from "../text/numbers.js";
import { list } from "../text/phrases.js";
import { Draft } from "./draft.js";
import type { FailureInput, LinkInput, NodeInput, NodeName, ProblemInput, TargetInput } from "./input.js";
import { resolve } from "./resolve.js";
import { unknownKeys } from "./unknown-keys.js";
import {
  type Chain,
  type Item,
  type LinkOptions,
  type Named,
  ONLY_CHOICES,
  type Settings,
  type TargetClauses,
} from "./written.js";

export type * from "./input.js";

/** `problem` is undefined if there are errors. */
export interface ProblemResult {
  readonly problem: Problem | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Builds a problem without text. The `line` of a node, a link or a target is its place in its own array, from 1.
 * Errors come before warnings.
 */
export function build(input: ProblemInput): ProblemResult {
  const { nodes = [], links, targets = [], ...settings } = input;
  const draft = new Draft();
  addSettings(draft, settings);
  nodes.forEach((node, i) => addNode(draft, node, i + 1));
  if (links) {
    links.forEach((link, i) => addLink(draft, link, i + 1));
  } else {
    draft.errors.add("syntax", wholeLine(1), "A problem needs `links`.");
  }
  targets.forEach((target, i) => addTarget(draft, target, i + 1));

  const problem = resolve(draft);
  const errors = draft.errors.all;
  return {
    problem: errors.length > 0 ? undefined : problem,
    diagnostics: [...errors, ...unknownKeys(input)],
  };
}

function textOf(name: NodeName): string {
  return canonical(String(name));
}

function named(name: NodeName, line: number): Named {
  return { ...wholeLine(line), text: textOf(name) };
}

function checkAmounts(draft: Draft, line: number, amounts: Record<string, number | undefined>): void {
  for (const [what, value] of Object.entries(amounts)) {
    if (value === undefined || (what === "max" && value === Infinity)) {
      continue;
    }
    const fault = what === "cost" && value === 0 ? "must be above 0" : faultOfAmount(value);
    if (fault) {
      draft.errors.add("bad-number", wholeLine(line), `The ${what} ${value} ${fault}.`);
    }
  }
}

function checkChoice(draft: Draft, key: string, value: string | undefined, allowed: readonly string[]): void {
  if (!allowed.includes(value ?? allowed[0])) {
    draft.errors.add("syntax", wholeLine(1), `\`${key}\` must be ${list(allowed, "or")}.`);
  }
}

function addSettings(draft: Draft, settings: Settings): void {
  const { min, max, margin, objective, method, only } = settings;
  checkAmounts(draft, 1, { min, max, margin });
  checkChoice(draft, "objective", objective, OBJECTIVES);
  checkChoice(draft, "method", method, METHODS);
  checkChoice(draft, "only", only, ONLY_CHOICES);
  draft.set(settings, wholeLine(1));
}

function addNode(draft: Draft, { name, at, label }: NodeInput, line: number): void {
  if (name === undefined) {
    draft.errors.add("syntax", wholeLine(line), "A node needs a `name`.");
    return;
  }
  draft.describeNode(named(name, line), {
    position: at,
    label: label === undefined ? undefined : canonical(label),
  });
}

function addLink(draft: Draft, link: LinkInput, line: number): void {
  const { from, to, twoWay = false, weight = 1, min, max, cost } = link;
  if (from === undefined || to === undefined) {
    draft.errors.add("syntax", wholeLine(line), "A link needs `from` and `to`.");
  }
  checkAmounts(draft, line, { weight, min, max, cost });
  draft.addLink(textOf(from), textOf(to), twoWay, weight, line, optionsOf(link, line));
}

/** Undefined if there are none, so that millions of plain links cost no objects. */
function optionsOf({ fixed, min, max, cost, name }: LinkInput, line: number): LinkOptions | undefined {
  if ([fixed, min, max, cost, name].every((option) => option === undefined)) {
    return undefined;
  }
  return { fixed, min, max, cost, name: name === undefined ? undefined : named(name, line) };
}

function addTarget(draft: Draft, input: TargetInput, line: number): void {
  const place = wholeLine(line);
  const clauses = clausesOf(draft, input, line);
  if ("path" in input && isChain(input.path)) {
    draft.targets.push({ kind: "path", place, chain: chainOf(draft, input.path, line), ...clauses });
  } else if ("root" in input && Array.isArray(input.chains) && input.chains.every(isChain)) {
    const chains = input.chains.map((nodes: readonly NodeName[]) => chainOf(draft, nodes, line));
    const root = named(input.root, line);
    draft.targets.push({ kind: "tree", place, root, inward: input.inward ?? false, chains, ...clauses });
  } else {
    draft.errors.add(
      "syntax",
      place,
      "A target needs a `path`, or a `root` and `chains`, of two nodes or more.",
    );
  }
}

function isChain(nodes: unknown): boolean {
  return Array.isArray(nodes) && nodes.length >= 2;
}

function chainOf(draft: Draft, nodes: readonly NodeName[], line: number): Chain {
  const chain = nodes.map((node) => named(node, line));
  draft.countHops(chain, line);
  return chain;
}

function clausesOf(draft: Draft, { name, using, without }: TargetInput, line: number): TargetClauses {
  return {
    name: name === undefined ? undefined : named(name, line),
    using: (using ?? []).map((link) => named(link, line)),
    without: (without ?? []).flatMap((item) => failureOf(draft, item, line) ?? []),
  };
}

function failureOf(draft: Draft, item: FailureInput, line: number): Item | undefined {
  if (typeof item === "string") {
    return { kind: "bare", name: named(item, line) };
  }
  if ("node" in item) {
    return { kind: "node", name: named(item.node, line) };
  }
  if (item.between?.length === 2) {
    return { kind: "between", ends: [named(item.between[0], line), named(item.between[1], line)] };
  }
  const message = "An item of `without` must be a link's name, `{ node }`, or `{ between }` with two nodes.";
  draft.errors.add("syntax", wholeLine(line), message);
  return undefined;
}
