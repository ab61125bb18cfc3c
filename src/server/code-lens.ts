import { type CodeLens, Range } from "vscode-languageserver";
import { verdictOf } from "../report/check.js";
import type { Document } from "./document.js";

export async function codeLenses(document: Document): Promise<CodeLens[]> {
  const lenses: CodeLens[] = [];
  for (const check of await document.checks()) {
    const range = Range.create(check.line - 1, 0, check.line - 1, 0);
    // VS Code would draw $(name) in a node's name as an icon.
    const title = verdictOf(check).replaceAll("$(", "\\$(");
    lenses.push({ range, command: { title, command: "" } });
    if (!check.met) {
      lenses.push({ range, command: { title: "Solve", command: "ispp.solve", arguments: [document.uri] } });
    }
  }
  return lenses;
}
