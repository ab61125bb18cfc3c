import * as vscode from "vscode";
import type { ImportOptions } from "../formats/import.js";
import { count } from "../text/phrases.js";
import { runWithNotifications, choose, withoutLinks, openUntitled } from "./dialogs.js";
import { IMPORT_TITLE as TITLE, sourceFor } from "./import-sources.js";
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

  const first = await read({});
  if (!first) {
    return;
  }
  const answers = await askAboutAmbiguities(name, first);
  if (!answers) {
    return;
  }
  const result = Object.keys(answers).length > 0 ? await read(answers) : first;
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

/** Undefined if the user backs out. */
async function askAboutAmbiguities(
  file: string,
  { ambiguities, weightFault }: ImportedText,
): Promise<ImportOptions | undefined> {
  if (ambiguities.scopes?.length) {
    const choices = ambiguities.scopes.map(({ label, routers, options }) => ({
      value: options,
      label,
      description: count(routers, "router"),
    }));
    return choose(TITLE, "The database has several parts, and a problem holds one. Which?", choices);
  }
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
