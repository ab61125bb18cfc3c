// The formats of the DIMACS implementation challenges: shortest paths, flows and undirected graphs.

import { InputError } from "../../text/input-error.js";
import { excerpt } from "../../text/phrases.js";
import { wordRows } from "../scan.js";
import { checkCount, type Source } from "../source.js";

/** What follows the two ends of an arc, by the kind of problem. */
const ARC_FIELDS = new Map([
  ["min", ["lower", "capacity", "cost"]],
  ["max", ["capacity"]],
]);

export function readDimacs(source: Source): void {
  let declared: number | undefined;
  let fields = ["weight"];
  for (const {
    cells: [kind, ...rest],
    line,
  } of wordRows(source.text, /^[c#%]/i)) {
    if (kind === "p" && declared === undefined) {
      source.number(source.nodeCount(rest[1], line));
      declared = checkCount(Number(rest[2]) || 0, "links", line);
      fields = ARC_FIELDS.get(rest[0]) ?? fields;
    } else if (declared === undefined) {
      throw new InputError("Expected the problem line, such as `p sp 4 5`, before this one.", line);
    } else if (kind === "a" || kind === "e" || /^\d+$/.test(kind)) {
      // The PACE challenges leave the `e` out.
      const [from, to, ...values] = kind === "a" || kind === "e" ? rest : [kind, ...rest];
      source.link(
        source.known(from, line),
        source.known(to, line),
        kind !== "a",
        line,
        values.slice(0, fields.length).map((value, i) => [fields[i], value]),
      );
    } else if (kind === "v" && rest.length >= 3) {
      source.node(source.known(rest[0], line), [
        ["x", rest[1]],
        ["y", rest[2]],
      ]);
    } else if (/^[nvdxst]$/.test(kind)) {
      source.warn(
        "Supplies, terminals and other values of nodes cannot be expressed in .ispp, and are left out.",
        line,
      );
    } else {
      throw new InputError(`A line cannot start with "${excerpt(kind)}" in a DIMACS file.`, line);
    }
  }
  if (declared !== undefined) {
    source.expectLinks(declared);
  }
}
