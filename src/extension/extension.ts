import * as vscode from "vscode";
import { Workers } from "../threads/workers.js";
import { connectLanguageServer } from "./client.js";
import { markConflicts } from "./conflicts.js";
import { applyWeights } from "./editing.js";
import { openExample } from "./examples.js";
import { exportNetwork } from "./export.js";
import { generateProblem } from "./generate.js";
import { importNetwork } from "./import.js";
import { Panel } from "./panel/panel.js";
import { previewChanges, servePreviews } from "./preview.js";
import type { Session } from "./session.js";
import { isIspp, Sessions } from "./sessions.js";
import { solvesOnSave } from "./settings.js";
import type { TaskWorkers } from "./worker/tasks.js";

export function activate(context: vscode.ExtensionContext): void {
  const workers: TaskWorkers = new Workers(context.asAbsolutePath("dist/worker.js"));
  const sessions = new Sessions(workers);
  const panel = new Panel(context, sessions);

  /** A command on the file that it was called for, or else the active one, the panel's, or the last one opened. */
  const onSession = (name: string, action: (session: Session) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(name, async (given?: unknown) => {
      // A code lens passes its document as a string.
      const uri = typeof given === "string" ? vscode.Uri.parse(given) : given;
      const named = uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : undefined;
      const candidates = [
        named,
        vscode.window.activeTextEditor?.document,
        panel.session?.document,
        ...vscode.window.visibleTextEditors.map((editor) => editor.document),
      ];
      const document = candidates.find(isIspp) ?? vscode.workspace.textDocuments.findLast(isIspp);
      return document
        ? action(sessions.of(document))
        : void vscode.window.showWarningMessage("Open an .ispp file first.");
    });

  context.subscriptions.push(
    workers,
    sessions,
    panel,
    connectLanguageServer(context, sessions),
    markConflicts(sessions),
    servePreviews(),
    vscode.workspace.onDidSaveTextDocument(
      (document) => isIspp(document) && solvesOnSave(document) && sessions.of(document).solve(),
    ),
    onSession("ispp.solve", (session) => {
      panel.show(session);
      return session.solve();
    }),
    onSession("ispp.showGraph", (session) => panel.show(session)),
    onSession("ispp.previewChanges", previewChanges),
    onSession("ispp.applyWeights", applyWeights),
    onSession("ispp.compareMethods", (session) => {
      panel.show(session, "compare");
      return session.compare();
    }),
    onSession("ispp.export", (session) => exportNetwork(workers, session)),
    vscode.commands.registerCommand("ispp.importNetwork", (uri?: unknown) => importNetwork(workers, uri)),
    vscode.commands.registerCommand("ispp.openExample", (name?: unknown) =>
      openExample(context.extensionUri, name),
    ),
    vscode.commands.registerCommand("ispp.generateProblem", () => generateProblem(workers)),
  );
}
