import { canonical } from "../text/names.js";
import { faultOfAmount } from "../text/numbers.js";
import { list } from "../text/phrases.js";
import { type Diagnostic, wholeLine } from "../problem/diagnostic.js";
import { Draft, type DraftTarget, type Failure, type Named, type Settings } from "./draft.js";
import { METHODS, OBJECTIVES, type Position, type Problem } from "../problem/problem.js";

/** A problem as plain data. Every field means what its statement in the language does. */
export interface ProblemInput extends Settings {
  readonly nodes?: readonly NodeInput[];
  readonly links: readonly LinkInput[];
  readonly targets?: readonly TargetInput[];
}

/** A number stands for its decimal spelling. */
export type NodeName = string | number;

export interface NodeInput {
  readonly name: NodeName;
  readonly at?: Position;
  readonly label?: string;
}

export interface LinkInput {
  readonly from: NodeName;
  readonly to: NodeName;
  readonly weight?: number;
  readonly twoWay?: boolean;
  readonly fixed?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly cost?: number;
  readonly name?: string;
}

export type TargetInput = (PathInput | TreeInput) & {
  readonly name?: string;
  readonly using?: readonly string[];
  readonly without?: readonly FailureInput[];
};

export interface PathInput {
  readonly path: readonly NodeName[];
}

export interface TreeInput {
  readonly root: NodeName;
  /** Toward the root. Chains are always in the direction of travel. */
  readonly inward?: boolean;
  readonly chains: readonly (readonly NodeName[])[];
}

/** A link's name, the two ends of links, or a node. */
export type FailureInput =
  string | { readonly between: readonly [NodeName, NodeName] } | { readonly node: NodeName };

/** `problem` is undefined if there are errors. */
export interface ProblemResult {
  readonly problem: Problem | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Builds a problem without text. The `line` of a link or a target is its place in its own array, from 1. */
export function build(input: ProblemInput): ProblemResult {
  const { nodes = [], links, targets = [], ...settings } = input;
  const draft = new Draft();
  addSettings(draft, settings);
  nodes.forEach(({ name, at, label }, i) => draft.describeNode(named(name, i + 1), at, label));
  links.forEach((link, i) => addLink(draft, link, i + 1));
  targets.forEach((target, i) => addTarget(draft, target, i + 1));
  const problem = draft.finish();
  const diagnostics = draft.errors.all;
  return { problem: diagnostics.length > 0 ? undefined : problem, diagnostics };
}

const named = (name: NodeName, line: number): Named => ({
  ...wholeLine(line),
  text: canonical(String(name)),
});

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

function addSettings(draft: Draft, settings: Settings): void {
  const { min, max, margin } = settings;
  checkAmounts(draft, 1, { min, max, margin });
  const choices = { objective: OBJECTIVES, method: METHODS, only: ["raise", "lower"] };
  for (const key of ["objective", "method", "only"] as const) {
    const allowed: readonly string[] = choices[key];
    if (!allowed.includes(settings[key] ?? allowed[0])) {
      draft.errors.add("syntax", wholeLine(1), `\`${key}\` must be ${list(allowed, "or")}.`);
    }
  }
  draft.set(settings, wholeLine(1));
}

function addLink(draft: Draft, link: LinkInput, line: number): void {
  const { from, to, twoWay = false, weight = 1, fixed, min, max, cost, name } = link;
  if (from === undefined || to === undefined) {
    draft.errors.add("syntax", wholeLine(line), "A link needs `from` and `to`.");
  }
  checkAmounts(draft, line, { weight, min, max, cost });
  const hasOptions = [fixed, min, max, cost, name].some((option) => option !== undefined);
  const options = hasOptions
    ? { fixed, min, max, cost, name: name === undefined ? undefined : named(name, line) }
    : undefined;
  draft.addLink(
    draft.node(canonical(String(from))),
    draft.node(canonical(String(to))),
    twoWay,
    weight,
    line,
    options,
  );
}

function addTarget(draft: Draft, input: TargetInput, line: number): void {
  const here = (name: NodeName): Named => named(name, line);
  const failure = (item: FailureInput): Failure => {
    if (typeof item === "string") {
      return { kind: "link", name: here(item) };
    }
    if ("node" in item) {
      return { kind: "node", name: here(item.node) };
    }
    return { kind: "between", ends: [here(item.between[0]), here(item.between[1])] };
  };
  const chains = "path" in input ? [input.path] : input.chains;
  if (!Array.isArray(chains) || chains.some((chain: readonly NodeName[]) => chain.length < 2)) {
    return draft.errors.add(
      "syntax",
      wholeLine(line),
      "A target needs a `path`, or a `root` and `chains`, of two nodes or more.",
    );
  }
  const target: DraftTarget = {
    place: wholeLine(line),
    name: input.name === undefined ? undefined : here(input.name),
    tree: "path" in input ? undefined : { root: here(input.root), inward: input.inward ?? false },
    chains: [],
    using: (input.using ?? []).map(here),
    without: (input.without ?? []).map(failure),
  };
  for (const chain of chains as TreeInput["chains"]) {
    draft.addChain(target, chain.map(here));
  }
  draft.targets.push(target);
}
