import type { Edit } from "../language/edits.js";
import { keywordsOf } from "../language/keywords.js";
import { parseLine } from "../language/line.js";
import { LineWalker } from "../text/lines.js";

/** Spares parsing nearly every line of a large file. */
const MAY_BE_SETTING = new RegExp(`^\\s*(${keywordsOf("setting").join("|")})`, "i");
const HAS_STATEMENT = /^\s*[^\s#]/;

/**
 * The edit that puts a setting such as `margin 1` into a text without errors. It replaces the one with the same
 * keyword, and keeps its comment. Otherwise it follows the last setting, or comes before the first statement.
 */
export function settingEdit(text: string, setting: string): Edit {
  const [keyword] = setting.split(" ");
  const lines = new LineWalker(text);
  let beforeFirst: Edit | undefined;
  let afterLast: Edit | undefined;
  while (lines.advance()) {
    const line = lines.number;
    if (!beforeFirst && HAS_STATEMENT.test(lines.text)) {
      beforeFirst = { line, column: 1, endColumn: 1, text: `${setting}\n\n` };
    }
    if (!MAY_BE_SETTING.test(lines.text)) {
      continue;
    }
    const { statement, tokens } = parseLine(lines.text, line, false);
    if (statement?.kind !== "setting") {
      continue;
    }
    if (statement.keyword === keyword) {
      const { endColumn } = tokens[tokens.length - 1];
      return { line, column: tokens[0].column, endColumn, text: setting };
    }
    const column = lines.text.length + 1;
    afterLast = { line, column, endColumn: column, text: `\n${setting}` };
  }
  return afterLast ?? beforeFirst ?? { line: 1, column: 1, endColumn: 1, text: `${setting}\n` };
}
