import * as vscode from "vscode";
import type { ImportOptions } from "../formats/import.js";
import { count } from "../text/phrases.js";
import { runWithNotifications, withoutLinks, openUntitled } from "./dialogs.js";
import { QUESTIONS } from "./import-questions.js";
import { sourceFor } from "./import-sources.js";
import type { ImportedText } from "./worker/import-text.js";
import type { TaskWorkers } from "./worker/tasks.js";

/** Opens files or the clipboard as new .ispp text, after asking about whatever they leave open. */
export async function importNetwork(
  workers: TaskWorkers,
  clicked: unknown,
  selected: unknown,
): Promise<void> {
  const source = await sourceFor(clicked, selected);
  if (!source) {
    return;
  }
  const { name } = source;
  const read = (options: ImportOptions): Promise<ImportedText | undefined> =>
    runWithNotifications("Importing", name, async (task) =>
      workers.run("import", { files: await source.read(), options }, task),
    );

  let options: ImportOptions = {};
  let result = await read(options);
  // Each answer may change the next question, so the file is read again after it.
  for (const ask of QUESTIONS) {
    const answer = result && (await ask(result, name));
    if (!answer) {
      return;
    }
    if (Object.keys(answer).length > 0) {
      options = { ...options, ...answer };
      result = await read(options);
    }
  }
  if (!result) {
    return;
  }
  if (result.weightFault) {
    void vscode.window.showErrorMessage(withoutLinks(`${name}: ${result.weightFault}`));
    return;
  }
  await openUntitled(result.text);
  showWarnings(name, result.warnings);
}

/** A notification is short and soon gone, so the text's own comment has them all. */
function showWarnings(name: string, warnings: readonly string[]): void {
  if (warnings.length > 0) {
    const others = count(warnings.length - 1, "more warning");
    const rest = warnings.length > 1 ? ` The comment at the top of the new file has ${others}.` : "";
    void vscode.window.showWarningMessage(withoutLinks(`${name}: ${warnings[0]}${rest}`));
  }
}
