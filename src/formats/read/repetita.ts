// The topologies of REPETITA (Gay, Schaus and Vissicchio 2017).

import { InputError } from "../../text/input-error.js";
import { wordRows } from "../scan.js";
import { checkCount, type Source } from "../source.js";

export function readRepetita(source: Source): void {
  let section: "NODES" | "EDGES" | undefined;
  let columns: string[] = [];
  let declaredLinks = 0;
  for (const { cells, line } of wordRows(source.text, /^#/)) {
    const keyword = cells.length === 2 && /^\d+$/.test(cells[1]) ? cells[0].toUpperCase() : "";
    if (keyword === "NODES" || keyword === "EDGES") {
      section = keyword;
      columns = keyword === "NODES" ? ["label", "x", "y"] : ["label", "src", "dest", "weight", "bw", "delay"];
      if (keyword === "NODES") {
        source.nodeCount(cells[1], line);
      } else {
        declaredLinks = checkCount(Number(cells[1]), "links", line);
      }
    } else if (!section) {
      throw new InputError("Expected `NODES` and their number before this line.", line);
    } else if (cells[0] === "label" && !cells.some((cell) => /^[\d.]+$/.test(cell))) {
      columns = cells;
    } else {
      const fields = new Map(cells.slice(0, columns.length).map((cell, i) => [columns[i], cell]));
      if (section === "EDGES") {
        const [from, to] = [source.known(fields.get("src"), line), source.known(fields.get("dest"), line)];
        source.link(
          from,
          to,
          false,
          line,
          [...fields].filter(([name]) => !["label", "src", "dest"].includes(name)),
        );
      } else {
        // The origin stands for "unknown".
        if (Number(fields.get("x")) === 0 && Number(fields.get("y")) === 0) {
          fields.delete("x");
        }
        source.declare(String(source.nodes.size), fields, line);
      }
    }
  }
  source.expectLinks(declaredLinks);
}
