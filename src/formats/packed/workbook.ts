// Excel's .xlsx (ECMA-376). Only the cells' values are needed, and their unpacking must stop at the size limit.

import { decode } from "../../text/encoding.js";
import { InputError } from "../../text/input-error.js";
import { LIMITS } from "../../text/limits.js";
import type { Sheet } from "../named-text.js";
import { checkCount } from "../raw-network.js";
import { walkXml, type XmlVisitor } from "../read/xml.js";
import type { Row } from "../scan.js";
import { type NumberKind, numberKindOf, shownNumber } from "./number-formats.js";
import { unzip } from "./zip.js";

const PARTS = /^xl\/((worksheets\/)?[^/]+\.xml|_rels\/workbook\.xml\.rels)$/;

/** Visits the elements of one file in the archive. */
type WalkPart = (path: string, visit: XmlVisitor) => void;

export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const parts = unzip(bytes, PARTS);
  if (!parts.has("xl/workbook.xml")) {
    throw new InputError(
      "This zip archive is not an Excel workbook (.xlsx). Unpack it, or save the sheet as .xlsx or CSV.",
    );
  }
  const walk: WalkPart = (path, visit) => {
    const part = parts.get(path);
    if (!part) {
      throw new InputError("The workbook is damaged: a part of it is missing.");
    }
    walkXml(decode(part).text, visit, () => new InputError("The workbook is damaged: its XML is broken."));
  };

  const paths = new Map<string | undefined, string>();
  walk("xl/_rels/workbook.xml.rels", ({ attributes: { Id, Type = "", Target = "" } }) => {
    if (Type.endsWith("/worksheet")) {
      paths.set(Id, `xl/${Target.toLowerCase().replace(/^\/?xl\//, "")}`);
    }
  });
  const strings = parts.has("xl/sharedstrings.xml") ? sharedStrings(walk) : [];
  const kinds = parts.has("xl/styles.xml") ? numberKinds(walk) : [];
  const sheets: Sheet[] = [];
  walk("xl/workbook.xml", ({ name, attributes }) => {
    const id = Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "";
    const path = paths.get(attributes[id]);
    if (name === "sheet" && path !== undefined) {
      paths.delete(attributes[id]);
      sheets.push({
        name: attributes.name ?? "",
        isHidden: /hidden/i.test(attributes.state ?? ""),
        ...readSheet((visit) => walk(path, visit), strings, kinds),
      });
    }
  });
  return sheets;
}

/** Excel writes a character that XML cannot hold as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(walk: WalkPart): string[] {
  const strings: string[] = [];
  let runs = "";
  walk("xl/sharedstrings.xml", ({ name, text }, parent) => {
    // A phonetic guide is not part of the text.
    if (name === "t" && parent?.name !== "rPh") {
      runs += text;
    } else if (name === "si") {
      strings.push(unescaped(runs));
      runs = "";
    }
  });
  return strings;
}

/** By the number of a cell's style. */
function numberKinds(walk: WalkPart): NumberKind[] {
  const codes = new Map<string | undefined, string | undefined>();
  const kinds: NumberKind[] = [];
  walk("xl/styles.xml", ({ name, attributes: { numFmtId, formatCode } }, parent) => {
    if (name === "numFmt") {
      codes.set(numFmtId, formatCode);
    } else if (name === "xf" && parent?.name === "cellXfs") {
      kinds.push(numberKindOf(Number(numFmtId), codes.get(numFmtId)));
    }
  });
  return kinds;
}

function readSheet(
  walk: (visit: XmlVisitor) => void,
  strings: readonly string[],
  kinds: readonly NumberKind[],
): Pick<Sheet, "rows" | "unsavedFormulaLine"> {
  const rows: Row[] = [];
  let cells: string[] = [];
  let column = -1;
  let line = 0;
  let cellCount = 0;
  let value = "";
  let hasFormula = false;
  let unsavedFormulaLine: number | undefined;
  walk(({ name, attributes: { r: place, t: type = "n", s: style = "0" }, text }, parent) => {
    if (name === "v" || (name === "t" && parent?.name !== "rPh")) {
      value += text;
    } else if (name === "f") {
      hasFormula = true;
    } else if (name === "c") {
      column = columnOf(place) ?? column + 1;
      if (value !== "") {
        cells[column] = cellText(value, type, strings, kinds[Number(style)]);
      } else if (hasFormula && type !== "str") {
        unsavedFormulaLine ??= Number(parent?.attributes.r) || line + 1;
      }
      value = "";
      hasFormula = false;
    } else if (name === "row") {
      line = Number(place) || line + 1;
      cellCount += cells.length;
      checkCellCount(cellCount);
      if (cells.length > 0) {
        rows.push({ cells: Array.from(cells, (cell = "") => cell), line });
        checkCount(rows.length, "links", line);
      }
      cells = [];
      column = -1;
    }
  });
  return { rows, unsavedFormulaLine };
}

/** The gaps in a row take memory here, but no room in the file. */
function checkCellCount(cellCount: number): void {
  if (cellCount > LIMITS.bytes / 10) {
    throw new InputError("A sheet has too many cells. Delete the columns that are not needed.");
  }
}

/** B7 is in column 1. */
function columnOf(place = ""): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(place)?.[0];
  if (letters === undefined) {
    return undefined;
  }
  return [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1;
}

function cellText(value: string, type: string, strings: readonly string[], kind?: NumberKind): string {
  if (type === "n") {
    return shownNumber(value, kind);
  }
  if (type === "b") {
    return value === "1" ? "true" : "false";
  }
  const text: string | undefined = type === "s" ? strings[Number(value)] : unescaped(value);
  if (text === undefined) {
    throw new InputError("The workbook is damaged: a cell's text is missing.");
  }
  return text;
}
