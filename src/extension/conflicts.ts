import * as vscode from "vscode";
import type { Conflict } from "../report/solution.js";
import type { Session } from "./session.js";
import type { Sessions } from "./sessions.js";

/** Marks the lines of a conflict for as long as the text is the one that was solved. */
export function markConflicts(sessions: Sessions): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection("ispp-conflicts");
  const update = ({ document, result, freshness }: Session): void => {
    const solution = freshness === "current" ? result?.solution : undefined;
    if (solution?.status === "infeasible") {
      collection.set(document.uri, diagnosticsOf(document, solution.conflict));
    } else if (collection.has(document.uri)) {
      collection.delete(document.uri);
    }
  };
  return vscode.Disposable.from(
    collection,
    sessions.onDidChange(update),
    sessions.onDidClose(({ document }) => collection.delete(document.uri)),
  );
}

function diagnosticsOf(
  document: vscode.TextDocument,
  { targets, links, limits, message }: Conflict,
): vscode.Diagnostic[] {
  const mark = (line: number, text: string, severity: vscode.DiagnosticSeverity): vscode.Diagnostic => {
    const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(line - 1);
    const diagnostic = new vscode.Diagnostic(
      range.with(range.start.translate(0, firstNonWhitespaceCharacterIndex)),
      text,
      severity,
    );
    diagnostic.source = "ispp";
    diagnostic.code = "conflict";
    return diagnostic;
  };
  const advice = (line: number): string => {
    const limit = limits.find((limit) => limit.line === line && limit.needed !== undefined);
    if (!limit) {
      return "";
    }
    const verb = limit.side === "min" ? "fall" : "rise";
    return ` Letting it ${verb} to ${limit.needed} resolves that.`;
  };
  return [
    ...targets.map((line) => mark(line, message, vscode.DiagnosticSeverity.Error)),
    ...links.map((line) =>
      mark(
        line,
        `This link's limit takes part in a conflict between targets.${advice(line)}`,
        vscode.DiagnosticSeverity.Warning,
      ),
    ),
  ];
}
