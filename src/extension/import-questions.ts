// What an import asks the user.

import * as vscode from "vscode";
import type { ImportOptions } from "../formats/import.js";
import type { TablePreview } from "../formats/raw-network.js";
import { count, excerpt } from "../text/phrases.js";
import { type Choice, choose } from "./dialogs.js";
import { IMPORT_TITLE as TITLE } from "./import-sources.js";
import type { ImportedText } from "./worker/import-text.js";

type Answer = ImportOptions & { readonly wantsAdditions?: boolean };

/** Gives no options if there is nothing to ask or to change, and undefined if the user backs out. */
type Question = (imported: ImportedText, file: string) => Promise<Answer | undefined>;

export const QUESTIONS: readonly Question[] = [
  askForScope,
  askForSheet,
  askForEnds,
  askForWeight,
  askAboutInfinity,
  askForDirection,
];

async function askForScope({ ambiguities }: ImportedText): Promise<ImportOptions | undefined> {
  if (!ambiguities.scopes?.length) {
    return {};
  }
  const choices = ambiguities.scopes.map(({ label, routers, options }) => ({
    value: options,
    label,
    description: count(routers, "router"),
  }));
  return choose(TITLE, "The database has several parts, and a problem holds one. Which?", choices);
}

async function askForSheet({ ambiguities }: ImportedText, file: string): Promise<ImportOptions | undefined> {
  if (!ambiguities.sheets) {
    return {};
  }
  const choices = ambiguities.sheets.map((sheet) => ({ value: { sheet }, label: sheet }));
  return choose(TITLE, `${file} has several tables. Which holds the links?`, choices);
}

/** Shows the first rows as links, again after each change, until the user accepts them. */
async function askForEnds({ table }: ImportedText, file: string): Promise<Answer | undefined> {
  if (!table) {
    return {};
  }
  let { ends } = table;
  for (;;) {
    const action = await choose(TITLE, `Are these the links of ${file}?`, previewOf({ ...table, ends }));
    if (action === undefined) {
      return undefined;
    }
    if (action !== "change") {
      const [from, to] = ends.map((column) => table.columns[column]);
      return { wantsAdditions: action === "add", ...(ends !== table.ends && { from, to }) };
    }
    const from = await chooseColumn(table, "In which column do links start?");
    const to =
      from === undefined ? undefined : await chooseColumn(table, "In which column do links end?", from);
    if (from !== undefined && to !== undefined) {
      ends = [from, to];
    }
  }
}

/** A list shows $(name) as an icon. An invisible character keeps the user's text as text. */
export const shown = (text = "", most = 30): string => excerpt(text, most).replaceAll("$(", "$\u2060(");

const columnName = ({ columns }: TablePreview, column: number): string =>
  shown(columns[column]) || `column ${column + 1}`;

function previewOf(table: TablePreview): Choice<"accept" | "add" | "change">[] {
  const { rows, ends } = table;
  const [from, to] = ends;
  const rest = (cells: readonly string[]): string =>
    cells
      .flatMap((cell, column) =>
        cell && !ends.includes(column) ? `${columnName(table, column)}: ${shown(cell)}` : [],
      )
      .slice(0, 10)
      .join(" · ");
  return [
    {
      value: "accept",
      label: "Use these columns",
      description: `${columnName(table, from)} → ${columnName(table, to)}`,
    },
    { value: "add", label: "Use them, and add trips, classes or positions…" },
    { value: "change", label: "Choose other columns…" },
    { value: "accept", label: "first rows", kind: vscode.QuickPickItemKind.Separator },
    ...rows.map((cells) => ({
      value: "accept" as const,
      label: `${shown(cells[from])} → ${shown(cells[to])}`,
      description: rest(cells),
    })),
  ];
}

function chooseColumn(table: TablePreview, question: string, taken?: number): Promise<number | undefined> {
  const choices = [...table.columns.keys()]
    .filter((column) => column !== taken)
    .map((column) => ({
      value: column,
      label: columnName(table, column),
      description: table.rows.map((cells) => shown(cells[column])).join(", "),
    }));
  return choose(TITLE, question, choices);
}

const weightChoices = (fields: readonly string[]): Choice<ImportOptions>[] => [
  ...fields.map((weight) => ({ value: { weight }, label: weight })),
  { value: { weight: "none" }, label: "None", description: "every link gets weight 1" },
];

async function askForWeight({
  ambiguities,
  weightFault,
  isInfinite,
}: ImportedText): Promise<ImportOptions | undefined> {
  if (isInfinite || (ambiguities.weightFields.length === 0 && !weightFault)) {
    return {};
  }
  return choose(TITLE, weightFault ?? "Which field is the weight?", weightChoices(ambiguities.weightFields));
}

async function askAboutInfinity({
  ambiguities,
  weightFault,
  isInfinite,
}: ImportedText): Promise<ImportOptions | undefined> {
  if (!isInfinite || !weightFault) {
    return {};
  }
  const skip = { value: { skipInfinite: true }, label: "Leave out the links of infinite weight" };
  return choose(TITLE, weightFault, [skip, ...weightChoices(ambiguities.weightFields)]);
}

async function askForDirection(
  { ambiguities }: ImportedText,
  file: string,
): Promise<ImportOptions | undefined> {
  if (!ambiguities.direction) {
    return {};
  }
  const paired = {
    value: { pair: true },
    label: "Paired",
    description: "A -- B: a row from either end makes one link",
  };
  return choose<ImportOptions>(TITLE, `${file} does not say whether its links have a direction.`, [
    ...(ambiguities.pairs ? [paired] : []),
    { value: { directed: true }, label: "One-way", description: "A -> B: each row is one direction" },
    { value: { directed: false }, label: "Two-way", description: "A -- B: each row serves both directions" },
  ]);
}
