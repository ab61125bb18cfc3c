import { posix } from "node:path";
import * as vscode from "vscode";
import type { ImportOptions } from "../formats/import.js";
import { checkSize } from "../text/encoding.js";
import { attempt, choose, inert, openUntitled } from "./dialogs.js";
import type { ImportedText } from "./worker/import-text.js";
import type { TaskWorkers } from "./worker/tasks.js";

const TITLE = "Import Network";

/** Opens a network file as new .ispp text, after asking about whatever the file leaves open. */
export async function importNetwork(workers: TaskWorkers, given: unknown): Promise<void> {
  const uri =
    given instanceof vscode.Uri
      ? given
      : (await vscode.window.showOpenDialog({ title: TITLE, openLabel: "Import" }))?.[0];
  if (!uri) {
    return;
  }
  const file = posix.basename(uri.path);
  const read = (options: ImportOptions): Promise<ImportedText | undefined> =>
    attempt("Importing", file, async (task) => {
      checkSize((await vscode.workspace.fs.stat(uri)).size);
      return workers.run("import", { bytes: await vscode.workspace.fs.readFile(uri), file, options }, task);
    });

  const first = await read({});
  if (!first) {
    return;
  }
  const { doubts, weightFault } = first;
  const options: { weight?: string; directed?: boolean } = {};
  if (doubts.weightFields.length > 0 || weightFault) {
    const fields = doubts.weightFields.map((field) => ({ value: field, label: field }));
    const none = { value: "none", label: "None", description: "every link gets weight 1" };
    options.weight = await choose(TITLE, weightFault ?? "Which field is the weight?", [...fields, none]);
    if (options.weight === undefined) {
      return;
    }
  }
  if (doubts.direction) {
    options.directed = await choose(TITLE, `${file} does not say whether its links have a direction.`, [
      { value: true, label: "One-way", description: "A -> B: each row is one direction" },
      { value: false, label: "Two-way", description: "A -- B: each row serves both directions" },
    ]);
    if (options.directed === undefined) {
      return;
    }
  }

  const result = Object.keys(options).length > 0 ? await read(options) : first;
  if (result?.weightFault) {
    void vscode.window.showErrorMessage(inert(`${file}: ${result.weightFault}`));
  }
  if (!result || result.weightFault) {
    return;
  }
  await openUntitled(result.text);
  if (result.warnings.length > 0) {
    void vscode.window.showWarningMessage(inert(`${file}: ${result.warnings.join(" ")}`));
  }
}
