import * as vscode from "vscode";
import { countsLine } from "../formats/trips/summary.js";
import { count } from "../text/phrases.js";
import { runWithNotifications, withoutLinks, openUntitled } from "./dialogs.js";
import { askForAdditions, type ImportPlan } from "./import-additions.js";
import { QUESTIONS } from "./import-questions.js";
import { type ImportSource, SEVERAL_FILES, sourceFor } from "./import-sources.js";
import type { ImportedText, ImportRequest } from "./worker/import-text.js";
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
  const read = (plan: ImportPlan): Promise<ImportedText | undefined> =>
    runWithNotifications("Importing", (plan.trips ?? plan.nodes) ? SEVERAL_FILES : name, async (task) =>
      workers.run("import", await requestFor(source, plan), task),
    );

  let plan: ImportPlan = { options: {} };
  let { wantsAdditions } = source;
  let result = await read(plan);
  // Each answer may change the next question, so the file is read again after it.
  for (const ask of QUESTIONS) {
    const answer = result && (await ask(result, name));
    if (!answer) {
      return;
    }
    const { wantsAdditions: isAskedFor, ...options } = answer;
    wantsAdditions ||= isAskedFor;
    if (Object.keys(options).length > 0) {
      plan = { options: { ...plan.options, ...options } };
      result = await read(plan);
    }
  }
  if (result?.weightFault) {
    void vscode.window.showErrorMessage(withoutLinks(`${name}: ${result.weightFault}`));
    return;
  }
  if (result && wantsAdditions) {
    result = await askForAdditions(source, { plan, result }, read);
  }
  if (!result) {
    return;
  }
  await openUntitled(result.text);
  if (result.tripCounts) {
    void vscode.window.showInformationMessage(`Read ${countsLine(result.tripCounts)}.`);
  }
  showWarnings(result.tripCounts ? SEVERAL_FILES : name, result.warnings);
}

async function requestFor(
  source: ImportSource,
  { options, trips, nodes }: ImportPlan,
): Promise<ImportRequest> {
  return {
    files: await source.read(),
    options,
    trips: (await trips?.read())?.[0],
    nodes: (await nodes?.read())?.[0],
  };
}

/** A notification is short and soon gone, so the text's own comment has them all. */
function showWarnings(name: string, warnings: readonly string[]): void {
  if (warnings.length > 0) {
    const others = count(warnings.length - 1, "more warning");
    const rest = warnings.length > 1 ? ` The comment at the top of the new file has ${others}.` : "";
    void vscode.window.showWarningMessage(withoutLinks(`${name}: ${warnings[0]}${rest}`));
  }
}
