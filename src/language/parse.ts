import type { Diagnostic } from "../problem/diagnostic.js";
import type { Problem } from "../problem/problem.js";
import type { ProblemResult } from "../resolve/build.js";
import { resolve } from "../resolve/resolve.js";
import { LineWalker } from "../text/lines.js";
import type { Block } from "./blocks.js";
import { span } from "./cursor.js";
import { FileParser } from "./file-parser.js";
import { tokenize } from "./lexer.js";

/** Reads .ispp text. `problem` is undefined if there are errors. */
export function parse(text: string): ProblemResult {
  const { problem, diagnostics } = analyze(text);
  const hasErrors = diagnostics.some(({ severity }) => severity === "error");
  return { problem: hasErrors ? undefined : problem, diagnostics };
}

/** All that is known of a text, however broken: for editors. */
export interface Analysis {
  /** Without the targets and trips that have errors. */
  readonly problem: Problem;
  readonly diagnostics: readonly Diagnostic[];
  readonly nodeIds: ReadonlyMap<string, number>;
  readonly linkIds: ReadonlyMap<string, number>;
  /** In ascending order. */
  readonly trees: readonly Block[];
  /** In ascending order, and with those that have errors. */
  readonly tripLines: readonly number[];
}

export function analyze(text: string): Analysis {
  const { draft, trees, tripLines } = new FileParser(text).read();
  const problem = resolve(draft);
  const lines = new LineWalker(text);
  const diagnostics = draft.errors.all.map((diagnostic) => narrow(diagnostic, lines));
  return { problem, diagnostics, nodeIds: draft.nodeIds, linkIds: draft.linkIds, trees, tripLines };
}

/** Gives a diagnostic about a whole line the columns of that line's statement. */
function narrow(diagnostic: Diagnostic, lines: LineWalker): Diagnostic {
  const hasColumns = diagnostic.endColumn > 1;
  if (hasColumns || diagnostic.code === "too-large" || diagnostic.line < lines.number) {
    return diagnostic;
  }
  lines.seek(diagnostic.line);
  const tokens = tokenize(lines.text, diagnostic.line).filter((token) => token.kind !== "comment");
  if (tokens.length === 0) {
    return diagnostic;
  }
  return { ...diagnostic, ...span(tokens[0], tokens[tokens.length - 1]) };
}
