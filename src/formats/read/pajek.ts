// Pajek's .net (Batagelj and Mrvar), and the first network of a .paj project.

import { InputError } from "../../text/input-error.js";
import { readNumber, tidy } from "../../text/numbers.js";
import { excerpt } from "../../text/phrases.js";
import { isInfinite, isNumeric } from "../cell-numbers.js";
import { type Row, wordRows } from "../scan.js";
import type { Source } from "../source.js";

export function readPajek(source: Source): void {
  const reader = new PajekReader(source);
  let readRow = (row: Row): void => {
    throw new InputError("Expected *Vertices before this line.", row.line);
  };
  for (const row of wordRows(source.text, /^(%|#|\/\*)/)) {
    const next = row.cells[0].startsWith("*") ? reader.section(row) : void readRow(row);
    if (next === "end") {
      break;
    }
    readRow = next ?? readRow;
  }
  reader.endSection();
}

class PajekReader {
  private total?: number;
  /** In a two-mode network, the number of nodes of the first mode. */
  private firstMode = 0;
  private cellsLeft = 0;
  private readonly idsByLabel = new Map<string, string>();
  private readonly relations = new Set<string>();

  constructor(private readonly source: Source) {}

  /** Returns the reader for the rows of the section that this row opens. */
  section({ cells, line }: Row): ((row: Row) => void) | "end" | undefined {
    this.endSection();
    const [keyword, first, second] =
      cells[0] === "*" ? cells.slice(1) : [cells[0].slice(1), ...cells.slice(1)];
    const name = keyword?.toLowerCase() ?? "";
    if (this.total === undefined) {
      return name === "vertices" ? this.vertices(first, second, line) : undefined;
    }

    if (first?.startsWith(":") && this.relations.add(first).size > 1) {
      this.source.warn("The file has several relations. The links of all are taken together.", line);
    }
    if (name === "arcs" || name === "edges") {
      return (row) => this.pair(row, name === "edges");
    }
    if (name === "arcslist" || name === "edgeslist") {
      return (row) => this.list(row, name === "edgeslist");
    }
    if (name === "matrix") {
      return this.matrix(this.total);
    }
    this.source.warn(
      `Only the first network is read. Everything from *${excerpt(keyword ?? "")} on is left out.`,
      line,
    );
    return "end";
  }

  endSection(): void {
    if (this.cellsLeft > 0) {
      throw new InputError("The *Matrix section ends before it is full.");
    }
    // Some files number their nodes from 0, and then they list them all.
    for (let id = 1; this.source.nodes.size < (this.total ?? 0); id++) {
      this.source.node(String(id));
    }
  }

  private vertices(total: string, firstMode: string | undefined, line: number): (row: Row) => void {
    const declared = (this.total = this.source.nodeCount(total, line));
    this.firstMode = /^\d+$/.test(firstMode ?? "") ? Math.min(Number(firstMode), declared) : 0;
    return ({ cells: [id, label, x = "", y = ""], line }) => {
      if (!/^\d+$/.test(id) || Number(id) > declared) {
        throw new InputError(`A vertex line starts with a number up to ${declared}.`, line);
      }
      const name = label?.replace(/^'(.*)'$/, "$1").trim();
      // Pajek draws in a unit square whose y grows downward.
      const position: [string, string][] = [
        ["x", x],
        ["y", String(tidy(1 - readNumber(y), 1 + Math.abs(readNumber(y))))],
      ];
      this.source.declare(String(Number(id)), name ? [["label", name], ...position] : [], line);
      if (name) {
        this.idsByLabel.set(name, String(Number(id)));
      }
    };
  }

  private pair({ cells, line }: Row, twoWay: boolean): void {
    const [from, to, weight = ""] = cells[0].endsWith(":") ? cells.slice(1) : cells;
    // What else may follow the ends is a drawing option, such as `c Blue`.
    const hasWeight = isNumeric(weight) || isInfinite(weight) || /^[-\d]/.test(weight);
    this.source.link(
      this.id(from, line),
      this.id(to, line),
      twoWay,
      line,
      hasWeight ? [["weight", weight]] : [],
    );
  }

  private list({ cells: [from, ...others], line }: Row, twoWay: boolean): void {
    for (const to of others) {
      this.source.link(this.id(from, line), this.id(to.replace(/^-/, ""), line), twoWay, line);
    }
  }

  private matrix(total: number): (row: Row) => void {
    const { firstMode } = this;
    const [rows, columns] = [firstMode || total, total - firstMode];
    this.cellsLeft = rows * columns;
    return ({ cells, line }) => {
      for (const value of cells) {
        if (this.cellsLeft === 0) {
          throw new InputError("There are more entries than the matrix has room for.", line);
        }
        const at = rows * columns - this.cellsLeft--;
        if (readNumber(value) === 0) {
          continue;
        }
        this.source.link(
          String(1 + Math.floor(at / columns)),
          String(1 + firstMode + (at % columns)),
          firstMode > 0,
          line,
          [["weight", value]],
        );
      }
    };
  }

  private id(text: string | undefined, line: number): string {
    return this.source.known(
      /^\d+$/.test(text ?? "") ? text : (this.idsByLabel.get(text ?? "") ?? text),
      line,
    );
  }
}
