import * as vscode from "vscode";
import type { Session } from "./session.js";

/** Makes an action that needs targets say why it does nothing for a file with trips. */
export async function unlessFit<Output>(
  session: Session,
  reason: string,
  action: (session: Session) => Promise<Output>,
): Promise<Output | undefined> {
  if (await session.hasTrips()) {
    void vscode.window.showInformationMessage(`This file has trips, so its weights are fitted. ${reason}`);
    return undefined;
  }
  return action(session);
}
