import { InputError } from "../../text/input-error.js";
import { csvText } from "../spreadsheet.js";
import { type Outgoing, samplesOf } from "./outgoing.js";

/** One link a row, in Gephi's columns. Its ends' labels and positions ride along, and a lone node gets a row without a target. */
export function writeCsv({ nodes, links }: Outgoing): string {
  if (nodes.some(({ name }) => name === "")) {
    throw new InputError('CSV cannot hold the empty name "". Rename that node, or export JSON.');
  }
  const [nodeFields, linkFields] = [
    Object.keys(samplesOf(nodes)),
    Object.keys({ weight: 1, ...samplesOf(links) }),
  ];
  const attributesOf = new Map(nodes.map(({ name, attributes }) => [name, attributes]));
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const end = (name?: string): unknown[] =>
    nodeFields.map((field) => (name === undefined ? undefined : attributesOf.get(name)?.[field]));
  const rows = [
    [
      "source",
      "target",
      "type",
      ...linkFields,
      ...["source", "target"].flatMap((side) => nodeFields.map((field) => `${side}_${field}`)),
    ],
    ...links.map(({ from, to, twoWay, attributes }) => [
      from,
      to,
      twoWay ? "Undirected" : "Directed",
      ...linkFields.map((field) => attributes[field]),
      ...end(from),
      ...end(to),
    ]),
    ...nodes
      .filter(({ name }) => !linked.has(name))
      .map(({ name }) => [
        name,
        undefined,
        undefined,
        ...linkFields.map(() => undefined),
        ...end(name),
        ...end(),
      ]),
  ];
  return csvText(rows);
}
