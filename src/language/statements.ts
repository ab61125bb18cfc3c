// The grammar of one line. Each reader returns as much as it understood, so a broken line spoils nothing else.

import type { Failure, LinkOptions, Range, Settings } from "../resolve/draft.js";
import { METHODS, OBJECTIVES, type Position } from "../problem/problem.js";
import { Cursor, isName, type LineError, span } from "./cursor.js";
import { type Token, tokenize } from "./lexer.js";

const SETTINGS = ["minimize", "weights", "margin", "only", "method"] as const;
export const STATEMENTS = ["node", "path", "tree", ...SETTINGS] as const;

export interface LinkStatement {
  readonly kind: "link";
  readonly from: Token;
  readonly to: Token;
  readonly twoWay: boolean;
  readonly weight?: number;
  readonly options?: LinkOptions;
}

interface TargetClauses {
  readonly name?: Token;
  readonly using: readonly Token[];
  readonly without: readonly Failure[];
}

export type Statement =
  | LinkStatement
  | { readonly kind: "node"; readonly name: Token; readonly position?: Position; readonly label?: string }
  | ({ readonly kind: "path"; readonly chain: readonly Token[] } & TargetClauses)
  | ({ readonly kind: "tree"; readonly root?: Token; readonly inward: boolean } & TargetClauses)
  | { readonly kind: "chain"; readonly chain: readonly Token[] }
  | { readonly kind: "close" }
  | { readonly kind: "setting"; readonly keyword: (typeof SETTINGS)[number]; readonly settings: Settings };

export interface Line {
  /** Without the comment. */
  readonly tokens: readonly Token[];
  readonly comment?: Token;
  readonly statement?: Statement;
  readonly errors: readonly LineError[];
  /** What could come next, at the end of the line or at its error. */
  readonly expected: Cursor["expected"];
}

/** `inTree` says whether the line stands between a tree's braces, where arrows make chains and not links. */
export function parseLine(source: string, line: number, inTree: boolean): Line {
  const tokens = tokenize(source, line);
  const comment = tokens.at(-1)?.kind === "comment" ? tokens.pop() : undefined;
  const cursor = new Cursor(tokens);
  const statement = tokens.length === 0 ? undefined : readStatement(cursor, tokens, inTree);

  // A token's own fault is the cause of whatever the grammar then stumbles over.
  const errors: LineError[] = tokens.flatMap((token) =>
    token.fault ? [{ ...token.fault, place: token }] : [],
  );
  const lost = errors.findIndex((error) => !error.fix);
  if (lost >= 0) {
    errors.length = lost + 1;
  } else if (cursor.error) {
    errors.push(cursor.error);
  }
  return { tokens, comment, statement, errors, expected: cursor.expected };
}

function readStatement(cursor: Cursor, tokens: readonly Token[], inTree: boolean): Statement | undefined {
  if (cursor.take("}")) {
    if (!inTree) {
      cursor.fail("syntax", cursor.last, "There is no open tree for this `}` to close.");
    }
    cursor.end();
    return { kind: "close" };
  }
  const keyword = tokens[1]?.kind === "arrow" ? undefined : cursor.keyword(...STATEMENTS);
  if (keyword === "node") {
    return readNode(cursor);
  }
  if (keyword === "path") {
    return readPath(cursor);
  }
  if (keyword === "tree") {
    return readTree(cursor);
  }
  if (keyword) {
    return readSetting(cursor, keyword);
  }
  if (inTree) {
    const chain = readChain(cursor);
    cursor.end("`->` (a tree's chains have no weights)");
    return { kind: "chain", chain };
  }
  if (tokens[1]?.kind === "arrow") {
    return readLink(cursor, tokens);
  }
  const hint =
    isName(tokens[1]) && tokens[2]?.kind === "arrow" ? " (a name with a space needs double quotes)" : "";
  return cursor.unexpected(`a link such as \`A -> B 1\`, a target or a setting${hint}`);
}

function readLink(cursor: Cursor, tokens: readonly Token[]): Statement | undefined {
  const from = cursor.name("node");
  const twoWay = cursor.take("arrow")?.text === "--";
  const to = cursor.name("node");
  if (!from || !to) {
    return undefined;
  }
  if (cursor.peek()?.kind === "arrow") {
    readHops(cursor, []);
    const start = { line: from.line, column: from.column, endColumn: from.column };
    const message = "A link joins two nodes. To make this chain a target, start it with `path`.";
    cursor.error = {
      code: "missing-path",
      place: span(from, tokens[tokens.length - 1]),
      message,
      fix: { title: "Make it a path", text: "path ", at: start },
    };
    return undefined;
  }
  const weight = cursor.amount("weight", "weight");
  const options = readLinkOptions(cursor);
  cursor.end(...(weight === undefined && !options ? ["a weight"] : []));
  return { kind: "link", from, to, twoWay, weight, options };
}

function readLinkOptions(cursor: Cursor): LinkOptions | undefined {
  let options: LinkOptions | undefined;
  eachOnce(cursor, ["fixed", "in", "cost", "as"], (option) => {
    if (option === "fixed") {
      options = { ...options, fixed: true };
    }
    if (option === "in") {
      options = { ...options, ...(readRange(cursor) ?? cursor.unexpected("a range such as `5..30`")) };
    }
    if (option === "as") {
      options = { ...options, name: cursor.name("link") };
    }
    if (option === "cost") {
      const cost = cursor.amount("cost") ?? cursor.unexpected("a cost");
      options = {
        ...options,
        cost: cost === 0 ? cursor.fail("bad-number", cursor.last, "A cost must be above 0.") : cost,
      };
    }
  });
  return options;
}

/** Reads options that may come in any order. */
function eachOnce<Word extends string>(
  cursor: Cursor,
  words: readonly Word[],
  read: (word: Word) => void,
): void {
  const left = new Set(words);
  for (let word = cursor.keyword(...left); word; word = cursor.keyword(...left)) {
    left.delete(word);
    read(word);
  }
  const next = cursor.peek();
  const repeated = next?.kind === "word" && words.find((word) => word === next.text.toLowerCase());
  if (repeated) {
    cursor.fail("duplicate", next, `\`${repeated}\` is given twice.`);
  }
}

function readRange(cursor: Cursor): Range | undefined {
  const min = cursor.amount("limit");
  if (!cursor.take("..")) {
    return min === undefined ? undefined : cursor.unexpected("`..`, as in `1..100`");
  }
  const max = cursor.amount("limit");
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function readNode(cursor: Cursor): Statement | undefined {
  const name = cursor.name("node");
  let position: Position | undefined;
  let label: string | undefined;
  const coordinate = (): number | undefined => {
    const value = cursor.number() ?? cursor.unexpected("two coordinates, as in `at 4.9 52.4`,");
    return Math.abs(value ?? 0) === Infinity
      ? cursor.fail("bad-number", cursor.last, "This coordinate is too large.")
      : value;
  };
  eachOnce(cursor, ["at", "label"], (option) => {
    if (option === "label") {
      return void (label = cursor.name("label")?.text);
    }
    const [x, y] = [coordinate(), coordinate()];
    if (x !== undefined && y !== undefined) {
      position = [x, y];
    }
  });
  cursor.end();
  return name && { kind: "node", name, position, label };
}

function readPath(cursor: Cursor): Statement {
  const name = readTargetName(cursor);
  const chain = readChain(cursor);
  const clauses = readClauses(cursor);
  cursor.end(clauses.using.length + clauses.without.length > 0 ? "`,`" : "`->`");
  return { kind: "path", name, chain, ...clauses };
}

function readTree(cursor: Cursor): Statement {
  const name = readTargetName(cursor);
  const inward = cursor.needKeyword("from", "to") === "to";
  const root = cursor.name("node");
  const clauses = readClauses(cursor);
  if (!cursor.take("{")) {
    cursor.unexpected("`{`");
  }
  if (cursor.peek()) {
    cursor.unexpected("the tree's chains on lines of their own");
  }
  return { kind: "tree", name, root, inward, ...clauses };
}

function readTargetName(cursor: Cursor): Token | undefined {
  if (cursor.peek(1)?.kind !== ":") {
    return undefined;
  }
  const name = cursor.name("target");
  cursor.take(":");
  return name;
}

function readChain(cursor: Cursor): Token[] {
  const first = cursor.name("node");
  if (cursor.peek()?.kind !== "arrow") {
    cursor.unexpected("`->`");
  }
  return readHops(cursor, first ? [first] : []);
}

function readHops(cursor: Cursor, chain: Token[]): Token[] {
  while (cursor.take("arrow")) {
    const node = cursor.name("node");
    if (node) {
      chain.push(node);
    }
  }
  return chain;
}

function readClauses(cursor: Cursor): TargetClauses {
  const using = cursor.keyword("using") ? readList(cursor, () => cursor.name("link")) : [];
  const without = cursor.keyword("without") ? readList(cursor, () => readFailure(cursor)) : [];
  const next = cursor.peek();
  if (without.length > 0 && next?.text.toLowerCase() === "using") {
    cursor.fail("syntax", next, "`using` comes before `without`.");
  }
  return { using, without };
}

function readList<Item>(cursor: Cursor, readItem: () => Item | undefined): Item[] {
  const items: Item[] = [];
  do {
    const item = readItem();
    if (item) {
      items.push(item);
    }
  } while (cursor.take(","));
  return items;
}

function readFailure(cursor: Cursor): Failure | undefined {
  if (cursor.peek(1)?.kind !== "arrow") {
    // A link may itself be named "node".
    const kind = isName(cursor.peek(1)) && cursor.keyword("node") ? "node" : "link";
    const name = cursor.name(kind);
    return name && { kind, name };
  }
  const [from, arrow, to] = [cursor.name("node"), cursor.take("arrow"), cursor.name("node")];
  if (arrow?.text === "->") {
    const message =
      "Write `--`, which takes down every link between the two. To take down one, name it with `as`.";
    cursor.fail("bad-arrow", arrow, message, { title: "Change -> to --", text: "--" });
  }
  return from && to && { kind: "between", ends: [from, to] };
}

function readSetting(cursor: Cursor, keyword: (typeof SETTINGS)[number]): Statement {
  const readers: Record<typeof keyword, () => Settings> = {
    minimize: () => ({ objective: cursor.needKeyword(...OBJECTIVES) }),
    method: () => ({ method: cursor.needKeyword(...METHODS) }),
    only: () => ({ only: cursor.needKeyword("raise", "lower") }),
    margin: () => ({ margin: cursor.amount("margin") ?? cursor.unexpected("a number") }),
    weights: () => ({ integer: cursor.keyword("integer") !== undefined, ...readRange(cursor) }),
  };
  const settings = readers[keyword]();
  cursor.end(
    ...(keyword === "weights" && cursor.last.role === "keyword" ? ["a range such as `1..65535`"] : []),
  );
  return { kind: "setting", keyword, settings };
}
