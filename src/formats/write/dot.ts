import type { Attributes, Outgoing } from "./outgoing.js";

const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** DOT's bare numbers have no exponent. */
const valueOf = (value: string | number): string =>
  typeof value === "number" && !String(value).includes("e") ? String(value) : quote(String(value));

function listOf(attributes: Attributes): string {
  const entries = Object.entries(attributes).map(([name, value]) => `${name}=${valueOf(value)}`);
  return entries.length > 0 ? ` [${entries.join(", ")}]` : "";
}

export function writeDot({ nodes, links, directed }: Outgoing): string {
  const nodeLines = nodes.map(({ name, attributes: { label, x, y } }) => {
    const caption =
      label === undefined ? {} : { label, ...(/\\|^\s|\s$/.test(String(label)) && { exact_label: label }) };
    return quote(name) + listOf({ ...caption, ...(x !== undefined && { pos: `${x},${y}!` }) });
  });
  const linkLines = links.map(({ from, to, twoWay, attributes }) => {
    const { weight, old_weight: old = weight } = attributes;
    const look: Attributes =
      old === weight ? { label: String(weight) } : { label: `${old} → ${weight}`, penwidth: 3 };
    return `${quote(from)} ${directed ? "->" : "--"} ${quote(to)}${listOf({ ...attributes, ...look, ...(directed && twoWay && { dir: "both" }) })}`;
  });
  return `${directed ? "digraph" : "graph"} {\n${[...nodeLines, ...linkLines].map((line) => `  ${line};\n`).join("")}}\n`;
}
