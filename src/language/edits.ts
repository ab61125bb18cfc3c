import type { Place } from "../problem/diagnostic.js";
import type { Change } from "../report/solution.js";
import { InputError } from "../text/input-error.js";
import { LineWalker } from "../text/lines.js";
import { parseLine } from "./statements.js";

/** Text to put in a place. */
export interface Edit extends Place {
  readonly text: string;
}

export type NewWeight = Pick<Change, "line" | "old" | "new">;

/** Edits that replace the changed numbers and nothing else, in ascending order. */
export function weightEdits(text: string, changes: readonly NewWeight[]): Edit[] {
  const lines = new LineWalker(text);
  return changes
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, old, new: weight }) => {
      const { statement, tokens } = parseLine(lines.seek(line) ? lines.text : "", line, false);
      if (statement?.kind !== "link" || (statement.weight ?? 1) !== old) {
        throw new InputError(`This line is no longer a link of weight ${old}. Solve the text again.`, line);
      }
      const written = tokens.find((token) => token.role === "weight");
      if (written) {
        return { line, column: written.column, endColumn: written.endColumn, text: String(weight) };
      }
      const { endColumn } = statement.to;
      const touchesOption = tokens[3]?.column === endColumn;
      return { line, column: endColumn, endColumn, text: ` ${weight}${touchesOption ? " " : ""}` };
    });
}

/** `edits` must be in ascending order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lines = new LineWalker(text);
  const parts: string[] = [];
  let copied = 0;
  for (const edit of edits) {
    lines.seek(edit.line);
    parts.push(text.slice(copied, lines.start + edit.column - 1), edit.text);
    copied = lines.start + edit.endColumn - 1;
  }
  return parts.join("") + text.slice(copied);
}

/** The text with the new weights of a solution in place of the old ones. */
export function applyChanges(text: string, changes: readonly NewWeight[]): string {
  return applyEdits(text, weightEdits(text, changes));
}

/** The edit that makes the link on a line `fixed`; undefined if it is already, or the line is no link. */
export function fixingEdit(source: string, line: number): Edit | undefined {
  const { statement, tokens, errors } = parseLine(source, line, false);
  if (statement?.kind !== "link" || statement.options?.fixed || errors.length > 0) {
    return undefined;
  }
  const { endColumn } = tokens[tokens.length - 1];
  return { line, column: endColumn, endColumn, text: " fixed" };
}
