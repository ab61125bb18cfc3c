import { posix } from "node:path";
import * as vscode from "vscode";
import { runWithNotifications } from "./dialogs.js";
import { freshResult, saveBeside } from "./export.js";
import type { Session } from "./session.js";
import { timeLimit } from "./settings.js";

/** Saves the result as one page for a change ticket. It solves first if there is none. */
export async function saveReport(session: Session): Promise<void> {
  const { document, workers } = session;
  const result = await freshResult(session);
  if (!result) {
    void vscode.window.showWarningMessage('There is no result to report. "ISPP: Solve" shows why.');
    return;
  }
  const name = posix.basename(document.uri.path);
  const { text, solution } = result;
  const rolloutOptions = { os: session.system, timeLimit: timeLimit(document) };
  const input = { name, text, rolloutOptions, solution: { ...solution, sideEffects: session.sideEffects } };
  const html = await runWithNotifications("Writing the report", name, (task) =>
    workers.run("report", input, task),
  );
  if (html !== undefined) {
    await saveBeside(document, "html", new TextEncoder().encode(html));
  }
}
