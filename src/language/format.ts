import { LIMITS } from "../text/limits.js";
import { LineWalker } from "../text/lines.js";
import { align } from "./columns.js";
import { applyEdits, type Edit } from "./edits.js";
import type { Token } from "./lexer.js";
import { analyze, type Block, treeAround } from "./parse.js";
import { type Line, parseLine } from "./statements.js";

/** Aligns each block's columns. Comments, names and numbers stay as written, every line stays where it is, and a broken one is left alone. */
export function format(text: string): string {
  return applyEdits(text, formatEdits(text, analyze(text).trees));
}

interface Pending {
  readonly line: number;
  readonly source: string;
  readonly indent: string;
  readonly cells: string[];
}

/** One edit for each line that changes, in ascending order. */
export function formatEdits(text: string, trees: readonly Block[]): Edit[] {
  const edits: Edit[] = [];
  const replace = (line: number, source: string, tidy: string): unknown =>
    tidy !== source && edits.push({ line, column: 1, endColumn: source.length + 1, text: tidy });
  // A block is a run of statements of one kind. An empty line ends it; a comment or a broken line does not.
  let block: Pending[] = [];
  let blockKind: string | undefined;
  const flush = (): void => {
    align(block.map(({ cells }) => cells)).forEach((tidy, i) =>
      replace(block[i].line, block[i].source, block[i].indent + tidy),
    );
    block = [];
  };

  for (const lines = new LineWalker(text); lines.advance();) {
    const { number, text: source } = lines;
    const inTree = treeAround(trees, number) !== undefined;
    const line = source.length > LIMITS.lineLength ? undefined : parseLine(source, number, inTree);
    if (!line || line.errors.length > 0) {
      continue;
    }
    const { statement, comment } = line;
    const indent = inTree && statement?.kind !== "close" ? "  " : "";
    if (statement ? statement.kind !== blockKind : !comment) {
      flush();
    }
    if (!statement) {
      replace(number, source, comment ? indent + comment.text : "");
    } else {
      block.push({ line: number, source, indent, cells: [...cellsOf(line, source), comment?.text ?? ""] });
    }
    blockKind = statement?.kind ?? blockKind;
  }
  flush();
  return edits.sort((a, b) => a.line - b.line);
}

function cellsOf({ tokens, statement }: Line, source: string): string[] {
  const part = (start: number, end?: number): string => joined(tokens.slice(start, end), source);
  switch (statement?.kind) {
    case "link": {
      const options = statement.weight === undefined ? 3 : 4;
      return [part(0, 1), part(1, 2), part(2, 3), part(3, options), part(options)];
    }
    case "node":
      return tokens[2]?.text.toLowerCase() === "at"
        ? [part(0, 1), part(1, 2), part(2, 3), part(3, 4), part(4, 5), part(5)]
        : [part(0, 1), part(1, 2), "", "", "", part(2)];
    case "path":
      return statement.name ? [part(0, 3), part(3)] : [part(0, 1), part(1)];
    default:
      return [part(0)];
  }
}

function joined(tokens: readonly Token[], source: string): string {
  return tokens.reduce((text, token, i) => {
    const spelling = source.slice(token.column - 1, token.endColumn - 1);
    return (
      text +
      (i === 0 || touches(tokens[i - 1], token) ? "" : " ") +
      (token.role === "keyword" ? spelling.toLowerCase() : spelling)
    );
  }, "");
}

function touches(left: Token, right: Token): boolean {
  // `5. ..7` must not become `5...7`, which is 5 to 0.7.
  if (right.kind === "..") {
    return left.role === "number" && !left.text.endsWith(".");
  }
  return right.kind === "," || right.kind === ":" || (left.kind === ".." && right.role === "number");
}
