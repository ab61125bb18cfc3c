import { type Diagnostic, type Place, wholeLine } from "../problem/diagnostic.js";
import { Draft, type DraftTarget } from "../resolve/draft.js";
import type { ProblemResult } from "../resolve/build.js";
import type { Problem } from "../problem/problem.js";
import { LIMITS } from "../text/limits.js";
import { LineWalker } from "../text/lines.js";
import { thousands } from "../text/phrases.js";
import { span } from "./cursor.js";
import { tokenize } from "./lexer.js";
import { type Line, parseLine, type Statement } from "./statements.js";

/** Reads .ispp text. `problem` is undefined if there are errors. */
export function parse(text: string): ProblemResult {
  const { problem, diagnostics } = analyze(text);
  return {
    problem: diagnostics.some(({ severity }) => severity === "error") ? undefined : problem,
    diagnostics,
  };
}

/** The lines of a tree, from its header to its closing brace or its last chain. */
export interface Block {
  readonly line: number;
  endLine: number;
}

/** The tree that a line stands in, after its header. */
export function treeAround(trees: readonly Block[], line: number): Block | undefined {
  let [low, high] = [0, trees.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (trees[middle].endLine < line) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return trees[low]?.line < line ? trees[low] : undefined;
}

/** All that is known of a text, however broken: for editors. */
export interface Analysis {
  /** Without the targets that have errors. */
  readonly problem: Problem;
  readonly diagnostics: readonly Diagnostic[];
  readonly nodeIds: ReadonlyMap<string, number>;
  readonly linkIds: ReadonlyMap<string, number>;
  /** In ascending order. */
  readonly trees: readonly Block[];
}

export function analyze(text: string): Analysis {
  const { draft, trees } = new FileParser(text).read();
  const problem = draft.finish();
  const lines = new LineWalker(text);
  const diagnostics = draft.errors.all.map((diagnostic) => narrow(diagnostic, lines));
  return { problem, diagnostics, nodeIds: draft.nodeIds, linkIds: draft.linkIds, trees };
}

/** Gives a diagnostic about a whole line the columns of that line's statement. */
function narrow(diagnostic: Diagnostic, lines: LineWalker): Diagnostic {
  if (diagnostic.endColumn > 1 || diagnostic.code === "too-large" || diagnostic.line < lines.number) {
    return diagnostic;
  }
  lines.seek(diagnostic.line);
  const tokens = tokenize(lines.text, diagnostic.line).filter((token) => token.kind !== "comment");
  return tokens.length === 0 ? diagnostic : { ...diagnostic, ...span(tokens[0], tokens[tokens.length - 1]) };
}

/** Nearly every line of a large file is like `a -- b 1.5`. Taking those without tokens makes parsing several times as fast. */
const PLAIN_LINK = /^(\w+(?:[.-]\w+){0,9}) +(->|--) +(\w+(?:[.-]\w+){0,9})(?: +(\d{1,20}(?:\.\d{1,20})?))?$/;

const ANY_LINK = /^\s*("[^"]*"|[^\s#"]+?)\s*-[->]/;

/** The line of the first link too many, found without the memory that reading them all would take. */
function lineOfExcessLink(text: string): number | undefined {
  if (text.length < "a->b\n".length * LIMITS.links) {
    return undefined;
  }
  // Past a brace, such a line may be a tree's chain.
  const brace = text.indexOf("{");
  const lines = new LineWalker(brace < 0 ? text : text.slice(0, brace));
  for (let links = 0; lines.advance();) {
    if (ANY_LINK.test(lines.text) && ++links > LIMITS.links) {
      return lines.number;
    }
  }
  return undefined;
}

/** Feeds a text to a draft, line by line. Its only state between lines is the open tree. */
class FileParser {
  readonly draft = new Draft();
  readonly trees: Block[] = [];
  private readonly lines: LineWalker;
  private readonly settingLines = new Map<string, number>();
  private readonly lastBrace: number;
  private open?: { readonly block: Block; readonly place: Place; target?: DraftTarget };

  constructor(private readonly text: string) {
    this.lines = new LineWalker(text);
    this.lastBrace = text.lastIndexOf("}");
  }

  read(): this {
    const { lines, draft } = this;
    if (this.text.length > LIMITS.bytes) {
      draft.errors.add(
        "too-large",
        wholeLine(1),
        `The text is larger than the limit of ${LIMITS.bytes / 1e6} MB.`,
      );
      return this;
    }
    const excess = lineOfExcessLink(this.text);
    if (excess) {
      draft.checkLimit(Infinity, "links", excess);
    }
    while (lines.advance() && !draft.errors.full && !draft.overflowed) {
      if (lines.end - lines.start <= LIMITS.lineLength) {
        this.readLine();
      } else {
        draft.errors.add(
          "too-large",
          wholeLine(lines.number),
          `The line is longer than the limit of ${thousands(LIMITS.lineLength)} characters.`,
        );
      }
    }
    if (!draft.errors.full) {
      this.abandonTree();
    }
    return this;
  }

  private readLine(): void {
    const { lines, draft } = this;
    const plain = this.open ? null : PLAIN_LINK.exec(lines.text);
    if (plain) {
      return draft.addLink(
        draft.node(plain[1]),
        draft.node(plain[3]),
        plain[2] === "--",
        Number(plain[4] ?? 1),
        lines.number,
      );
    }

    let line = parseLine(lines.text, lines.number, this.open !== undefined);
    if (this.open && this.endsTreeEarly(line)) {
      this.abandonTree();
      line = parseLine(lines.text, lines.number, false);
    }
    const { tokens, statement, errors } = line;
    for (const { code, place, message, fix } of errors) {
      draft.errors.add(code, place, message, fix);
    }
    if (statement) {
      this.add(statement, span(tokens[0], tokens[tokens.length - 1]), errors.length === 0);
    }
  }

  /** Whether a line shows that the open tree lacks its brace, so that the lines after it are not misread as chains. */
  private endsTreeEarly({ statement, errors }: Line): boolean {
    if (!statement || statement.kind === "close") {
      return false;
    }
    if (statement.kind !== "chain") {
      return errors.length === 0;
    }
    return errors.length > 0 && statement.chain.length === 2 && this.lastBrace < this.lines.start;
  }

  private add(statement: Statement, place: Place, isSound: boolean): void {
    const { draft, open } = this;
    if (open) {
      open.block.endLine = place.line;
    }
    switch (statement.kind) {
      case "link": {
        const { from, to, twoWay, weight = 1, options } = statement;
        return draft.addLink(draft.node(from.text), draft.node(to.text), twoWay, weight, place.line, options);
      }
      case "node":
        return draft.describeNode(statement.name, statement.position, statement.label);
      case "path": {
        if (!isSound) {
          return;
        }
        const { name, using, without, chain } = statement;
        const target = { place, name, using, without, chains: [] };
        draft.targets.push(target);
        return draft.addChain(target, chain);
      }
      case "tree": {
        if (open) {
          return;
        }
        const { name, using, without, root, inward } = statement;
        const target =
          isSound && root ? { place, name, using, without, tree: { root, inward }, chains: [] } : undefined;
        this.open = { block: { line: place.line, endLine: place.line }, place, target };
        return void this.trees.push(this.open.block);
      }
      case "chain":
        // Without a broken chain, the rest of its tree would only give errors that are not there.
        if (open && !isSound) {
          open.target = undefined;
        }
        return open?.target && draft.addChain(open.target, statement.chain);
      case "close":
        if (open?.target) {
          draft.targets.push(open.target);
        }
        return (this.open = undefined);
      case "setting": {
        const { keyword, settings } = statement;
        const earlier = this.settingLines.get(keyword);
        if (earlier) {
          return draft.errors.add("duplicate", place, `\`${keyword}\` is already set on line ${earlier}.`);
        }
        this.settingLines.set(keyword, place.line);
        return draft.set(settings, place);
      }
    }
  }

  private abandonTree(): void {
    if (this.open) {
      this.draft.errors.add("unclosed-tree", this.open.place, "This tree has no closing `}`.");
    }
    this.open = undefined;
  }
}
