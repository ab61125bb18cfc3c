import type { Attributes, ExportedNetwork } from "./exported-network.js";

const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** In a name, Graphviz keeps backslashes as they are. Only those that would escape a quote or a line end must be doubled. */
function quoteName(name: string): string {
  const doubled = name.replace(/(?<!\\)\\+(?=["\r\n]|$)/g, "$&$&");
  return `"${doubled.replaceAll('"', '\\"')}"`;
}

/** DOT's bare numbers have no exponent. */
const valueOf = (value: string | number): string =>
  typeof value === "number" && !String(value).includes("e") ? String(value) : quote(String(value));

function listOf(attributes: Attributes): string {
  const entries = Object.entries(attributes).map(([name, value]) => `${name}=${valueOf(value)}`);
  return entries.length > 0 ? ` [${entries.join(", ")}]` : "";
}

export function writeDot({ nodes, links, directed }: ExportedNetwork): string {
  const statements = [...nodes.map(nodeStatement), ...links.map((link) => linkStatement(link, directed))];
  const body = statements.map((statement) => `  ${statement};\n`).join("");
  // This also tells an import that the file is not from a release that doubled them.
  const remark = nodes.some(({ name }) => name.includes("\\"))
    ? "  // A backslash in a name stands for itself.\n"
    : "";
  return `${directed ? "digraph" : "graph"} {\n${remark}${body}}\n`;
}

function nodeStatement({ name, attributes }: ExportedNetwork["nodes"][number]): string {
  const { label, x, y, ...written } = attributes;
  if (label !== undefined) {
    written.label = label;
    // An import reads escapes in a label and trims it, which would change this one.
    if (/\\|^\s|\s$/.test(String(label))) {
      written.exact_label = label;
    }
  }
  if (label === undefined && name.includes("\\")) {
    // Graphviz would draw the \n in a name as a line break.
    written.label = name;
    written.exact_label = "";
  }
  if (x !== undefined) {
    written.pos = `${x},${y}!`;
  }
  return quoteName(name) + listOf(written);
}

function linkStatement(
  { from, to, twoWay, attributes }: ExportedNetwork["links"][number],
  directed: boolean,
): string {
  const { weight, old_weight: oldWeight = weight } = attributes;
  const written: Attributes = { ...attributes, label: String(weight) };
  if (oldWeight !== weight) {
    written.label = `${oldWeight} → ${weight}`;
    written.penwidth = 3;
  }
  if (directed && twoWay) {
    written.dir = "both";
  }
  return `${quoteName(from)} ${directed ? "->" : "--"} ${quoteName(to)}${listOf(written)}`;
}
