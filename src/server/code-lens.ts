import { type CodeLens, Range } from "vscode-languageserver";
import { verdictOf } from "../report/check.js";
import type { Document } from "./document.js";

export async function codeLenses(document: Document): Promise<CodeLens[]> {
  return (await document.checks()).flatMap((check) => {
    const range = Range.create(check.line - 1, 0, check.line - 1, 0);
    // VS Code would draw $(name) in a node's name as an icon.
    const verdict = { range, command: { title: verdictOf(check).replaceAll("$(", "\\$("), command: "" } };
    return check.met
      ? [verdict]
      : [verdict, { range, command: { title: "Solve", command: "ispp.solve", arguments: [document.uri] } }];
  });
}
