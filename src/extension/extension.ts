import * as vscode from "vscode";
import { Workers } from "../threads/workers.js";
import { languageClient } from "./client.js";
import { markConflicts } from "./conflicts.js";
import { applyWeights } from "./editing.js";
import { exportNetwork } from "./export.js";
import { generateProblem } from "./generate.js";
import { importNetwork } from "./import.js";
import { Panel } from "./panel.js";
import type { Session } from "./session.js";
import { isIspp, Sessions } from "./sessions.js";
import type { TaskWorkers } from "./worker/tasks.js";

export function activate(context: vscode.ExtensionContext): void {
  const workers: TaskWorkers = new Workers(context.asAbsolutePath("dist/worker.js"));
  const sessions = new Sessions(workers);
  const panel = new Panel(vscode.Uri.joinPath(context.extensionUri, "dist"), sessions);
  const client = languageClient(context);
  void client.start();

  /** A command on the file that it was called for, or else the active one, or else the one in the panel. */
  const onSession = (name: string, action: (session: Session) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(name, async (uri?: unknown) => {
      const document =
        uri instanceof vscode.Uri
          ? await vscode.workspace.openTextDocument(uri)
          : vscode.window.activeTextEditor?.document;
      const session = isIspp(document) ? sessions.of(document) : panel.session;
      return session ? action(session) : void vscode.window.showWarningMessage("Open an .ispp file first.");
    });

  context.subscriptions.push(
    workers,
    sessions,
    panel,
    client,
    markConflicts(sessions),
    onSession("ispp.solve", (session) => {
      panel.show(session);
      return session.solve();
    }),
    onSession("ispp.applyWeights", applyWeights),
    onSession("ispp.compareMethods", (session) => {
      panel.show(session);
      return session.compare();
    }),
    onSession("ispp.export", (session) => exportNetwork(workers, session)),
    vscode.commands.registerCommand("ispp.importNetwork", (uri?: unknown) => importNetwork(workers, uri)),
    vscode.commands.registerCommand("ispp.generateProblem", () => generateProblem(workers)),
  );
}
