import * as vscode from "vscode";
import { InputError } from "../text/input-error.js";
import type { TaskOptions } from "../threads/workers.js";
import { withProgress } from "./progress.js";

export type Choice<Value> = vscode.QuickPickItem & { readonly value: Value };

/** Undefined if the user backs out. */
export async function choose<Value>(
  title: string,
  placeHolder: string,
  choices: readonly Choice<Value>[],
): Promise<Value | undefined> {
  return (await vscode.window.showQuickPick(choices, { title, placeHolder, ignoreFocusOut: true }))?.value;
}

export async function askWhole(
  title: string,
  prompt: string,
  usual: number,
  least: number,
): Promise<number | undefined> {
  const validateInput = (text: string): string | undefined =>
    /^\d{1,15}$/.test(text.trim()) && Number(text) >= least
      ? undefined
      : `Give a whole number, ${least} or more.`;
  const text = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(usual),
    validateInput,
    ignoreFocusOut: true,
  });
  return text === undefined ? undefined : Number(text);
}

/** Notifications turn [text](command:…) into a link. A name from the user's file must stay text. */
export const inert = (message: string): string => message.replaceAll("](", "]\u2060(");

/** Runs a task that belongs to no document's panel, with progress, Cancel, and any error in a notification. */
export async function attempt<Output>(
  title: string,
  file: string,
  task: (options: TaskOptions) => Promise<Output>,
): Promise<Output | undefined> {
  const controller = new AbortController();
  try {
    return await withProgress(title, controller, (onProgress) =>
      task({ signal: controller.signal, onProgress }),
    );
  } catch (error) {
    const place = error instanceof InputError && error.line ? `${file}, line ${error.line}` : file;
    void vscode.window.showErrorMessage(inert(`${place}: ${(error as Error).message}`));
    return undefined;
  }
}

/** Opens text as a new, unsaved problem. */
export async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: "ispp", content }),
    vscode.ViewColumn.One,
  );
}
