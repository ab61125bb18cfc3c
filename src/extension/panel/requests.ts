import * as vscode from "vscode";
import { csvText } from "../../formats/spreadsheet.js";
import { count } from "../../text/phrases.js";
import { addPath, applyWeights, keepFixed, reveal } from "../editing.js";
import { saveBeside } from "../export.js";
import type { FromPanel } from "../messages.js";
import { previewChanges } from "../preview.js";
import type { Session } from "../session.js";

/** Does what the panel asks. */
export function answer(session: Session, request: FromPanel): unknown {
  switch (request.type) {
    case "ready":
      return session.draw();
    case "solve":
      return session.solve();
    case "method":
      session.method = request.method;
      return session.solve();
    case "cancel":
      return session.cancel();
    case "compare":
      return session.compare();
    case "sideEffects":
      return session.findSideEffects();
    case "apply":
      return applyWeights(session);
    case "preview":
      return previewChanges(session);
    case "reveal":
      return reveal(session.document, request.line);
    case "keepFixed":
      return keepFixed(session, request.line);
    case "addPath":
      return addPath(session, request.nodes);
    case "timeLimit":
      return vscode.commands.executeCommand("workbench.action.openSettings", "ispp.timeLimit");
    case "copy":
      vscode.window.setStatusBarMessage(`ISPP: copied ${count(request.rows.length - 1, "change")}`, 5000);
      return vscode.env.clipboard.writeText(csvText(request.rows));
    case "save":
      return saveBeside(session.document, request.extension, request.content);
  }
}
