import { type CodeAction, CodeActionKind, Range, TextEdit } from "vscode-languageserver";
import { type Repair, repairsOf } from "../language/repairs.js";
import type { Fix, Place } from "../problem/diagnostic.js";
import { lineEndOf } from "../text/lines.js";
import { type Document, rangeOf, touchesLine } from "./document.js";
import { fitFixes } from "./fit-fixes.js";
import { routerFix } from "./router-fixes.js";

export function quickFixes(document: Document, range: Range): CodeAction[] {
  const errors = document.analysis.diagnostics.filter(({ line }) => touchesLine(range, line));
  const brokenLines = [...new Set(errors.map(({ line }) => line))];
  const actions = fitFixes(document, brokenLines).map((fix, index) =>
    repairAction(document, fix, index === 0),
  );
  for (const error of errors) {
    // Among trips, a path would only be the next error.
    const isUnfit = error.code === "missing-path" && document.problem.fit !== undefined;
    if (error.fix && !isUnfit) {
      actions.push(action(document, error.fix.title, editOf(document, error.fix, error)));
    }
  }
  for (const line of brokenLines) {
    const hasOwnFix = errors.some((error) => error.line === line && error.fix);
    const source = document.lines[line - 1] ?? "";
    const repairs = repairsOf(source, line, document.treeAround(line) !== undefined);
    for (const [index, repair] of repairs.entries()) {
      actions.push(repairAction(document, repair, index === 0 && !hasOwnFix));
    }
  }
  for (const warning of document.warnings.filter(({ line }) => touchesLine(range, line))) {
    const { code, line, fix } = warning;
    const forRouters = routerFix(document, warning);
    if (forRouters) {
      actions.push(action(document, forRouters.title, forRouters.edit));
    }
    if (code === "repeated-line") {
      actions.push(action(document, "Remove the repeat", removeStatement(document, line)));
    }
    // A warning knows only its line. The one that has a fix is about the name of a class.
    const name = document.parse(line).tokens.find(({ role }) => role === "class");
    if (fix && name) {
      actions.push(action(document, fix.title, editOf(document, fix, name)));
    }
  }
  return actions;
}

function action({ uri }: Document, title: string, edit: TextEdit): CodeAction {
  return { title, kind: CodeActionKind.QuickFix, isPreferred: true, edit: { changes: { [uri]: [edit] } } };
}

function repairAction({ uri }: Document, { title, edits }: Repair, isPreferred: boolean): CodeAction {
  const textEdits = edits.map((edit) => TextEdit.replace(rangeOf(edit), edit.text));
  return { title, kind: CodeActionKind.QuickFix, isPreferred, edit: { changes: { [uri]: textEdits } } };
}

function editOf(document: Document, fix: Fix, place: Place): TextEdit {
  if (fix.newLine) {
    return addLink(document, fix.text);
  }
  return TextEdit.replace(rangeOf(fix.at ?? place), fix.text);
}

/** After the last link, or at the top if there is none. */
function addLink({ problem, lines, text }: Document, link: string): TextEdit {
  const lineEnd = lineEndOf(text);
  const last = problem.links.line.at(-1);
  if (last === undefined) {
    return TextEdit.insert({ line: 0, character: 0 }, link + lineEnd);
  }
  return TextEdit.insert({ line: last - 1, character: lines[last - 1].length }, lineEnd + link);
}

/** A comment on the line stays. */
function removeStatement(document: Document, line: number): TextEdit {
  const { comment } = document.parse(line);
  if (comment) {
    return TextEdit.del(Range.create(line - 1, 0, line - 1, comment.column - 1));
  }
  return TextEdit.del(Range.create(line - 1, 0, line, 0));
}
