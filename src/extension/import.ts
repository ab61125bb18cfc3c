import { posix } from "node:path";
import * as vscode from "vscode";
import type { ImportOptions } from "../formats/import.js";
import { checkSize } from "../text/encoding.js";
import { runWithNotifications, choose, withoutLinks, openUntitled } from "./dialogs.js";
import type { ImportedText } from "./worker/import-text.js";
import type { TaskWorkers } from "./worker/tasks.js";

const TITLE = "Import Network";

/** Opens a network file as new .ispp text, after asking about whatever the file leaves open. */
export async function importNetwork(workers: TaskWorkers, given: unknown): Promise<void> {
  const uri = given instanceof vscode.Uri ? given : await askForFile();
  if (!uri) {
    return;
  }
  const file = posix.basename(uri.path);
  const read = (options: ImportOptions): Promise<ImportedText | undefined> =>
    runWithNotifications("Importing", file, async (task) => {
      checkSize((await vscode.workspace.fs.stat(uri)).size);
      return workers.run("import", { bytes: await vscode.workspace.fs.readFile(uri), file, options }, task);
    });

  const first = await read({});
  if (!first) {
    return;
  }
  const answers = await askAboutAmbiguities(file, first);
  if (!answers) {
    return;
  }
  const result = Object.keys(answers).length > 0 ? await read(answers) : first;
  if (!result) {
    return;
  }
  if (result.weightFault) {
    void vscode.window.showErrorMessage(withoutLinks(`${file}: ${result.weightFault}`));
    return;
  }
  await openUntitled(result.text);
  if (result.warnings.length > 0) {
    void vscode.window.showWarningMessage(withoutLinks(`${file}: ${result.warnings.join(" ")}`));
  }
}

async function askForFile(): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showOpenDialog({ title: TITLE, openLabel: "Import" });
  return chosen?.[0];
}

/** Undefined if the user backs out. */
async function askAboutAmbiguities(
  file: string,
  { ambiguities, weightFault }: ImportedText,
): Promise<ImportOptions | undefined> {
  const answers: { weight?: string; directed?: boolean } = {};
  if (ambiguities.weightFields.length > 0 || weightFault) {
    const fields = ambiguities.weightFields.map((field) => ({ value: field, label: field }));
    const none = { value: "none", label: "None", description: "every link gets weight 1" };
    answers.weight = await choose(TITLE, weightFault ?? "Which field is the weight?", [...fields, none]);
    if (answers.weight === undefined) {
      return undefined;
    }
  }
  if (ambiguities.direction) {
    answers.directed = await choose(TITLE, `${file} does not say whether its links have a direction.`, [
      { value: true, label: "One-way", description: "A -> B: each row is one direction" },
      { value: false, label: "Two-way", description: "A -- B: each row serves both directions" },
    ]);
    if (answers.directed === undefined) {
      return undefined;
    }
  }
  return answers;
}
