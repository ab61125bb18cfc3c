import { posix } from "node:path";
import * as vscode from "vscode";
import { headline } from "../problem/summary.js";
import { applyWeights, reveal } from "./editing.js";
import type { FromPanel, NetworkView, PanelState, ToPanel } from "./messages.js";
import { pageHtml } from "./page.js";
import type { Session } from "./session.js";
import type { Sessions } from "./sessions.js";

/** The side panel's host side. There is one panel, and it shows one session at a time. */
export class Panel {
  session?: Session;
  private view?: vscode.WebviewPanel;
  private sentNetwork?: NetworkView;
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly assets: vscode.Uri,
    sessions: Sessions,
  ) {
    this.listener = sessions.onDidChange((session) => session === this.session && this.update());
  }

  /** Opens the panel beside the editor, without taking the focus. */
  show(session: Session): void {
    this.session = session;
    if (this.view) this.view.reveal(undefined, true);
    else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const view = (this.view = vscode.window.createWebviewPanel("ispp.panel", "ISPP", place));
      view.webview.options = { enableScripts: true, localResourceRoots: [this.assets] };
      view.webview.html = pageHtml(view.webview, this.assets);
      view.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
      view.onDidDispose(() => (this.view = undefined));
    }
    this.update();
  }

  dispose(): void {
    this.listener.dispose();
  }

  private receive(message: FromPanel): unknown {
    const { session } = this;
    if (!session) return undefined;
    switch (message.type) {
      case "ready":
        this.sentNetwork = undefined;
        return this.update();
      case "solve":
        return session.solve();
      case "cancel":
        return session.cancel();
      case "apply":
        return applyWeights(session);
      case "reveal":
        return reveal(session.document, message.line);
    }
  }

  private update(): void {
    const { view, session } = this;
    if (!view || !session) return;
    const post = (message: ToPanel): void => void view.webview.postMessage(message);
    const state = stateOf(session);
    view.title = `ISPP: ${state.file}`;
    if (session.network !== this.sentNetwork)
      post({ type: "network", uri: state.uri, network: (this.sentNetwork = session.network) });
    post({ type: "state", state });
  }
}

function stateOf({ document, errors, busy, result, freshness, comparison }: Session): PanelState {
  return {
    uri: document.uri.toString(),
    file: posix.basename(document.uri.path),
    errors,
    busy,
    comparison: comparison?.methods,
    result: result && {
      solution: result.solution,
      headline: headline(result.solution, result.network.from.length),
      freshness,
    },
  };
}
