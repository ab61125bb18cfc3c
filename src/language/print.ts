import type {
  FailureInput,
  LinkInput,
  NodeInput,
  NodeName,
  PathInput,
  ProblemInput,
  TargetInput,
  TreeInput,
} from "../resolve/input.js";
import type { Range, Settings } from "../resolve/written.js";
import { lineEndOf } from "../text/lines.js";
import { spell } from "../text/names.js";
import { align } from "./columns.js";
import type { KeywordOf } from "./keywords.js";

/** Writes a problem as .ispp text, under a comment, as the formatter would leave it. */
export function print(input: ProblemInput, comment: readonly string[] = []): string {
  const { nodes = [], links, targets = [], ...settings } = withWritableMaxima(input);
  const blocks = [
    comment.flatMap((text) => text.split(/[\r\n]+/)).map((line) => `# ${line}`),
    settingLines(settings),
    align(nodes.map(nodeCells)),
    align(links.map(linkCells)),
    alignedTargetLines(targets),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}

export function targetLines(target: TargetInput): string[] {
  return alignedTargetLines([target]);
}

/** The text with more targets at its end, in its own kind of line end. */
export function withTargets(text: string, targets: readonly TargetInput[]): string {
  const lineEnd = lineEndOf(text);
  const gap = /[\r\n]$/.test(text) ? [""] : ["", ""];
  return text + [...gap, ...alignedTargetLines(targets), ""].join(lineEnd);
}

/**
 * Text cannot say that a link has no maximum while `weights` gives one.
 * So if a link has `max: Infinity`, the general maximum moves to each link that it applies to.
 */
function withWritableMaxima(input: ProblemInput): ProblemInput {
  const { max, links } = input;
  if (max === undefined || !links.some((link) => link.max === Infinity)) {
    return input;
  }
  const limited = links.map((link) => (link.fixed ? link : { ...link, max: link.max ?? max }));
  return { ...input, max: undefined, links: limited };
}

function nameText(name: NodeName): string {
  return spell(String(name));
}

function chainText(nodes: readonly NodeName[]): string {
  return nodes.map(nameText).join(" -> ");
}

/** Undefined if neither side has a limit. */
function rangeText({ min, max = Infinity }: Range): string | undefined {
  if (max !== Infinity) {
    return `${min ?? ""}..${max}`;
  }
  return min === undefined ? undefined : `${min}..`;
}

function settingLines(settings: Settings): string[] {
  const { integer, margin, only, objective, method } = settings;
  const range = rangeText(settings);
  const lines: string[] = [];
  if (integer) {
    lines.push(range ? `weights integer ${range}` : "weights integer");
  } else if (range) {
    lines.push(`weights ${range}`);
  }
  if (margin !== undefined) {
    lines.push(`margin ${margin}`);
  }
  if (only) {
    lines.push(`only ${only}`);
  }
  if (objective) {
    lines.push(`minimize ${objective}`);
  }
  if (method) {
    lines.push(`method ${method}`);
  }
  return lines;
}

function nodeCells({ name, at, label }: NodeInput): string[] {
  const position = at ? ["at", String(at[0]), String(at[1])] : ["", "", ""];
  return ["node", nameText(name), ...position, label === undefined ? "" : `label ${JSON.stringify(label)}`];
}

function linkCells(link: LinkInput): string[] {
  const { from, to, twoWay, weight } = link;
  return [nameText(from), twoWay ? "--" : "->", nameText(to), String(weight ?? ""), optionsText(link)];
}

function optionsText(link: LinkInput): string {
  const { fixed, cost, name } = link;
  const range = rangeText(link);
  const options: string[] = [];
  if (fixed) {
    options.push("fixed");
  }
  if (range) {
    options.push(`in ${range}`);
  }
  if (cost !== undefined) {
    options.push(`cost ${cost}`);
  }
  if (name !== undefined) {
    options.push(`as ${nameText(name)}`);
  }
  return options.join(" ");
}

/** The chains of each run of paths start in one column. */
function alignedTargetLines(targets: readonly TargetInput[]): string[] {
  const parts: string[][] = [];
  let paths: string[][] = [];
  for (const target of targets) {
    if ("path" in target) {
      paths.push(pathCells(target));
    } else {
      parts.push(align(paths), treeLines(target));
      paths = [];
    }
  }
  parts.push(align(paths));
  return parts.flat();
}

function pathCells(path: TargetInput & PathInput): string[] {
  return [titleText("path", path), chainText(path.path) + clausesText(path)];
}

function treeLines(tree: TargetInput & TreeInput): string[] {
  const root = `${tree.inward ? "to" : "from"} ${nameText(tree.root)}`;
  const chains = tree.chains.map((nodes) => `  ${chainText(nodes)}`);
  return [`${titleText("tree", tree)} ${root}${clausesText(tree)} {`, ...chains, "}"];
}

function titleText(keyword: KeywordOf<"target">, { name }: TargetInput): string {
  return name === undefined ? keyword : `${keyword} ${nameText(name)}:`;
}

/** Each clause with a space before it. */
function clausesText({ using, without }: TargetInput): string {
  let text = "";
  if (using?.length) {
    text += ` using ${using.map(nameText).join(", ")}`;
  }
  if (without?.length) {
    text += ` without ${without.map(failureText).join(", ")}`;
  }
  return text;
}

function failureText(failure: FailureInput): string {
  if (typeof failure === "string") {
    return nameText(failure);
  }
  if ("node" in failure) {
    return `node ${nameText(failure.node)}`;
  }
  return failure.between.map(nameText).join(" -- ");
}
