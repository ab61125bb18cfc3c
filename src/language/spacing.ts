import type { Token } from "./lexer.js";

/** Tokens with the usual spaces between them, and keywords in lower case. Given their line, they keep their spelling. */
export function respell(tokens: readonly Token[], source?: string): string {
  let text = "";
  for (const [i, token] of tokens.entries()) {
    if (i > 0 && !touches(tokens[i - 1], token)) {
      text += " ";
    }
    const spelling = source?.slice(token.column - 1, token.endColumn - 1) ?? plainSpelling(token);
    text += token.role === "keyword" ? spelling.toLowerCase() : spelling;
  }
  return text;
}

function plainSpelling({ kind, text }: Token): string {
  return kind === "string" ? JSON.stringify(text) : text;
}

function touches(left: Token, right: Token): boolean {
  // `5. ..7` must not become `5...7`, which is 5 to 0.7.
  if (right.kind === "..") {
    return left.kind === "%" || (left.role === "number" && !left.text.endsWith("."));
  }
  return [",", ":", "%"].includes(right.kind) || (left.kind === ".." && right.role === "number");
}
