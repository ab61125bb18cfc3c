import type { LinkInput, NodeInput, NodeName, PathInput, ProblemInput, TreeInput } from "../resolve/build.js";
import { lineEndOf } from "../text/lines.js";
import { spell } from "../text/names.js";
import { align } from "./columns.js";

/** As much of a problem as importers and generators make. */
export interface Printable extends Pick<ProblemInput, "nodes" | "links"> {
  readonly targets?: readonly (PathInput | TreeInput)[];
}

const name = (node: NodeName): string => spell(String(node));
const chain = (nodes: readonly NodeName[]): string => nodes.map(name).join(" -> ");

/** Writes .ispp text as the formatter would leave it, under a comment. */
export function print(
  { nodes = [], links, targets = [] }: Printable,
  comment: readonly string[] = [],
): string {
  const blocks = [
    comment.flatMap((text) => text.split(/[\r\n]+/)).map((line) => `# ${line}`),
    align(nodes.map(nodeCells)),
    align(links.map(linkCells)),
    targets.flatMap(targetLines),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}

function nodeCells({ name: node, at, label }: NodeInput): string[] {
  const position = at ? ["at", String(at[0]), String(at[1])] : ["", "", ""];
  return ["node", name(node), ...position, label === undefined ? "" : `label ${JSON.stringify(label)}`];
}

function linkCells({ from, to, twoWay, weight, fixed, min, max, cost, name: linkName }: LinkInput): string[] {
  let options = fixed ? " fixed" : "";
  if (min !== undefined || max !== undefined) {
    options += ` in ${min ?? ""}..${max ?? ""}`;
  }
  if (cost !== undefined) {
    options += ` cost ${cost}`;
  }
  if (linkName !== undefined) {
    options += ` as ${spell(linkName)}`;
  }
  return [
    name(from),
    twoWay ? "--" : "->",
    name(to),
    weight === undefined ? "" : String(weight),
    options.slice(1),
  ];
}

export function targetLines(target: PathInput | TreeInput): string[] {
  if ("path" in target) {
    return [`path ${chain(target.path)}`];
  }
  return [
    `tree ${target.inward ? "to" : "from"} ${name(target.root)} {`,
    ...target.chains.map((nodes) => `  ${chain(nodes)}`),
    "}",
  ];
}

/** The text with more targets at its end, in its own kind of line end. */
export function withTargets(text: string, targets: readonly (PathInput | TreeInput)[]): string {
  const lineEnd = lineEndOf(text);
  const gap = /[\r\n]$/.test(text) ? [""] : ["", ""];
  return text + [...gap, ...targets.flatMap(targetLines), ""].join(lineEnd);
}
