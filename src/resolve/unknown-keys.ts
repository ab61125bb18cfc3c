import { type Diagnostic, wholeLine } from "../problem/diagnostic.js";
import { LIMITS } from "../text/limits.js";
import { closest } from "../text/names.js";
import { excerpt } from "../text/phrases.js";
import type { LinkInput, NodeInput, PathInput, ProblemInput, TargetInput, TreeInput } from "./input.js";

/** Takes a record, so that the compiler notices a key that is added to a type and not here. */
function keysOf<Input>(keys: Record<keyof Input, true>): ReadonlySet<string> {
  return new Set(Object.keys(keys));
}

const PROBLEM_KEYS = keysOf<ProblemInput>({
  nodes: true,
  links: true,
  targets: true,
  objective: true,
  integer: true,
  min: true,
  max: true,
  minPercent: true,
  maxPercent: true,
  limit: true,
  margin: true,
  only: true,
  method: true,
});
const NODE_KEYS = keysOf<NodeInput>({ name: true, at: true, label: true });
const LINK_KEYS = keysOf<LinkInput>({
  from: true,
  to: true,
  weight: true,
  twoWay: true,
  fixed: true,
  min: true,
  max: true,
  cost: true,
  name: true,
});
const CLAUSE_KEYS = keysOf<TargetInput>({ name: true, using: true, without: true });
const PATH_KEYS = new Set([...CLAUSE_KEYS, ...keysOf<PathInput>({ path: true })]);
const TREE_KEYS = keysOf<TreeInput>({ root: true, inward: true, chains: true });
const TARGET_KEYS = new Set([...PATH_KEYS, ...TREE_KEYS]);
const FAILURE_KEYS = new Set(["between", "node"]);

/** Warns of each key that `build` ignores, at any level of its input. */
export function unknownKeys(input: ProblemInput): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  function check(object: object, known: ReadonlySet<string>, line: number, owner: string): void {
    for (const key of Object.keys(object)) {
      if (!known.has(key) && warnings.length < LIMITS.errors) {
        warnings.push(warning(key, known, line, owner));
      }
    }
  }

  check(input, PROBLEM_KEYS, 1, "the problem");
  input.nodes?.forEach((node, i) => check(node, NODE_KEYS, i + 1, "a node"));
  input.links?.forEach((link, i) => check(link, LINK_KEYS, i + 1, "a link"));
  input.targets?.forEach((target, i) => {
    if ("path" in target) {
      check(target, PATH_KEYS, i + 1, "a path");
    } else {
      // This may be a path whose `path` is misspelt.
      check(target, TARGET_KEYS, i + 1, "a target");
    }
    for (const failure of target.without ?? []) {
      if (typeof failure === "object") {
        check(failure, FAILURE_KEYS, i + 1, "an item of `without`");
      }
    }
  });
  return warnings;
}

function warning(key: string, known: ReadonlySet<string>, line: number, owner: string): Diagnostic {
  let message = `\`${excerpt(key)}\` is not a key of ${owner}, and is ignored.`;
  const guess = closest(key, known);
  if (guess !== undefined) {
    message += ` Did you mean \`${guess}\`?`;
  }
  return { severity: "warning", code: "unknown-key", message, ...wholeLine(line) };
}
