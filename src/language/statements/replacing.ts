import type { Fix } from "../../problem/diagnostic.js";
import type { Cursor } from "../cursor.js";
import type { Token } from "../lexer.js";

/** The fix that puts a word or a comma in place of a token, spaced as usual. The token must not start its line. */
export function replacing({ tokens }: Cursor, token: Token, replacement: string): Fix {
  const index = tokens.indexOf(token);
  const after = tokens.at(index + 1);
  const at = {
    line: token.line,
    column: tokens[index - 1].endColumn,
    endColumn: after?.column ?? token.endColumn,
  };
  const isComma = replacement === ",";
  return {
    title: `Replace ${token.text} with ${isComma ? "a comma" : `"${replacement}"`}`,
    text: isComma ? ", " : ` ${replacement} `,
    at,
  };
}
