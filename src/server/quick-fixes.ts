import { type CodeAction, CodeActionKind, Range, TextEdit } from "vscode-languageserver";
import type { Diagnostic } from "../problem/diagnostic.js";
import { lineEndOf } from "../text/lines.js";
import { type Document, rangeOf } from "./document.js";

export function quickFixes(document: Document, { start, end }: Range): CodeAction[] {
  const isHere = ({ line }: Diagnostic): boolean => start.line < line && line <= end.line + 1;
  const action = (title: string, edit: TextEdit): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred: true,
    edit: { changes: { [document.uri]: [edit] } },
  });
  const fixes = document.analysis.diagnostics.filter(isHere).flatMap((diagnostic) => {
    const { fix } = diagnostic;
    return fix
      ? [
          action(
            fix.title,
            fix.newLine
              ? addLink(document, fix.text)
              : TextEdit.replace(rangeOf(fix.at ?? diagnostic), fix.text),
          ),
        ]
      : [];
  });
  const repeats = document.warnings.filter((warning) => warning.code === "repeated-line" && isHere(warning));
  return [...fixes, ...repeats.map(({ line }) => action("Remove the repeat", remove(document, line)))];
}

/** After the last link, or at the top if there is none. */
function addLink({ problem, lines, text }: Document, link: string): TextEdit {
  const lineEnd = lineEndOf(text);
  const last = problem.links.line.at(-1);
  return last
    ? TextEdit.insert({ line: last - 1, character: lines[last - 1].length }, lineEnd + link)
    : TextEdit.insert({ line: 0, character: 0 }, link + lineEnd);
}

/** A comment on the line stays. */
function remove(document: Document, line: number): TextEdit {
  const { comment } = document.parse(line);
  return TextEdit.del(
    comment ? Range.create(line - 1, 0, line - 1, comment.column - 1) : Range.create(line - 1, 0, line, 0),
  );
}
