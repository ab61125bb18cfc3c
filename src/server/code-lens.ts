import { type CodeLens, Range } from "vscode-languageserver";
import { verdictOf } from "../report/check.js";
import type { Document } from "./document.js";

/** So that Solve, which follows the verdict, is in view beside the panel. A hover has the whole verdict. */
const MOST_CHARACTERS = 60;

export async function codeLenses(document: Document): Promise<CodeLens[]> {
  const lenses: CodeLens[] = [];
  for (const check of await document.checks()) {
    const range = Range.create(check.line - 1, 0, check.line - 1, 0);
    // VS Code would draw $(name) in a node's name as an icon.
    const title = shortened(verdictOf(check)).replaceAll("$(", "\\$(");
    lenses.push({ range, command: { title, command: "" } });
    if (!check.met) {
      lenses.push({ range, command: { title: "Solve", command: "ispp.solve", arguments: [document.uri] } });
    }
  }
  return lenses;
}

/** Its first clause, or as many words as fit. */
function shortened(verdict: string): string {
  if (verdict.length <= MOST_CHARACTERS) {
    return verdict;
  }
  const clause = /^[\d,]+ of [\d,]+ pairs? (is|are) not met/.exec(verdict);
  return clause?.[0] ?? `${verdict.slice(0, verdict.lastIndexOf(" ", MOST_CHARACTERS - 2))} …`;
}
