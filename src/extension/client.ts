import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import type { Session } from "./session.js";
import { isIspp, type Sessions } from "./sessions.js";

/** Starts the language server with the first .ispp document, and tells it of proposed weights for its inlay hints. */
export function connectLanguageServer(
  context: vscode.ExtensionContext,
  sessions: Sessions,
): vscode.Disposable {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  const client = new LanguageClient("ispp", "ISPP", server, {
    // No scheme is named, so untitled and virtual documents are served too.
    documentSelector: [{ language: "ispp" }],
    initializationOptions: { hasSnippets: true },
    synchronize: { configurationSection: "ispp" },
  });
  const startFor = (document: vscode.TextDocument): unknown =>
    isIspp(document) && client.needsStart() && client.start();
  vscode.workspace.textDocuments.forEach(startFor);

  const told = new WeakMap<Session, readonly unknown[]>();
  function propose(session: Session): void {
    const { document, result } = session;
    const [toldResult, toldVersion] = told.get(session) ?? [];
    if (
      !result ||
      (result === toldResult && document.version === toldVersion) ||
      session.freshness !== "current"
    ) {
      return;
    }
    told.set(session, [result, document.version]);
    const weights = result.solution.changes.map((change) => [change.line, change.new]);
    client
      .sendNotification("ispp/proposed", {
        uri: client.code2ProtocolConverter.asUri(document.uri),
        version: document.version,
        weights,
      })
      .catch(() => undefined);
  }

  return vscode.Disposable.from(
    client,
    vscode.workspace.onDidOpenTextDocument(startFor),
    sessions.onDidChange(propose),
  );
}
