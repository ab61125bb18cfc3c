import * as vscode from "vscode";
import { PREVIEW_SCHEME } from "./preview.js";
import { Session } from "./session.js";
import type { TaskWorkers } from "./worker/tasks.js";

/** A preview does not count: it is a read-only copy of another document. */
export const isIspp = (document: vscode.TextDocument | undefined): document is vscode.TextDocument =>
  document?.languageId === "ispp" && document.uri.scheme !== PREVIEW_SCHEME;

/** One session for each open document that has needed one. */
export class Sessions {
  private readonly open = new Map<vscode.TextDocument, Session>();
  private readonly changes = new vscode.EventEmitter<Session>();
  private readonly closings = new vscode.EventEmitter<Session>();
  readonly onDidChange = this.changes.event;
  readonly onDidClose = this.closings.event;

  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) {
        this.open.get(document)?.edited();
      }
    }),
    vscode.workspace.onDidCloseTextDocument((document) => this.close(document)),
  );

  constructor(private readonly workers: TaskWorkers) {}

  of(document: vscode.TextDocument): Session {
    const session =
      this.open.get(document) ?? new Session(document, this.workers, (changed) => this.announce(changed));
    this.open.set(document, session);
    return session;
  }

  dispose(): void {
    for (const session of this.open.values()) {
      session.dispose();
    }
    vscode.Disposable.from(this.listeners, this.changes, this.closings).dispose();
  }

  private announce(session: Session): void {
    if (this.open.get(session.document) === session) {
      this.changes.fire(session);
    }
  }

  private close(document: vscode.TextDocument): void {
    const session = this.open.get(document);
    if (!session) {
      return;
    }
    this.open.delete(document);
    session.dispose();
    this.closings.fire(session);
  }
}
