import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
  type Position,
  Range,
} from "vscode-languageserver";
import snippets from "../../syntaxes/snippets.json";
import { isName } from "../language/cursor.js";
import { type Line, STATEMENTS } from "../language/statements.js";
import { endsOf } from "../problem/problem.js";
import { spell } from "../text/names.js";
import { linkText } from "../text/phrases.js";
import type { Document } from "./document.js";
import { HELP } from "./keywords.js";
import { matching, MOST_ITEMS, nextHops, nodeItem, type Suggestion } from "./suggestions.js";

/** Offers what the grammar expects after the text before the cursor, narrowed by what the network allows. */
export function completion(document: Document, position: Position, withSnippets = false): CompletionList {
  const { line: row, character } = position;
  const whole = document.parse(row + 1);
  if (whole.comment && whole.comment.column <= character) {
    return { isIncomplete: false, items: [] };
  }
  const word = whole.tokens.find(
    (token) => isName(token) && token.column <= character && character < token.endColumn,
  );
  const start = word ? word.column - 1 : character;
  const source = document.lines[row] ?? "";
  const typed = source.slice(start, character);
  const before = document.parse(row + 1, start);

  // A closing quote that the editor added goes too. An open quote runs to the end of the line, which must stay.
  const range = Range.create(
    row,
    start,
    row,
    word?.kind === "string" && !word.fault ? word.endColumn - 1 : character,
  );
  const gap =
    before.tokens.at(-1)?.endColumn === start + 1 && /\s-[->]$|,$/.test(source.slice(0, start)) ? " " : "";
  const suggestions = suggest(document, before, whole, row + 1, typed.replace(/^"/, ""));
  const items = suggestions.map(({ text, filterText = text, ...item }, rank): CompletionItem => ({
    ...item,
    filterText: typed.startsWith('"') ? JSON.stringify(filterText) : filterText,
    sortText: String(rank).padStart(5, "0"),
    textEdit: { range, newText: gap + text },
  }));
  const isAtStart = before.tokens.length === 0 && !document.treeAround(row + 1);
  return {
    isIncomplete: document.problem.graph.nodeCount > MOST_ITEMS,
    items: withSnippets && isAtStart ? [...items, ...SNIPPETS] : items,
  };
}

function suggest(document: Document, before: Line, whole: Line, line: number, typed: string): Suggestion[] {
  const { tokens, statement, expected } = before;
  const { names } = document.problem.nodes;
  const nodes = (): Suggestion[] =>
    matching(names.keys(), (node) => names[node], typed).map((node) => nodeItem(document, node));
  const last = tokens.at(-1);
  if (!last) {
    return document.treeAround(line) ? nodes() : [...STATEMENTS.map(keywordItem), ...nodes()];
  }
  if (isName(last) && !last.role) {
    return [];
  }

  const keywords = expected.keywords.map(keywordItem);
  const chain = statement?.kind === "path" || statement?.kind === "chain" ? statement.chain : [];
  const end = chain.at(-1);
  if (end && end === tokens.at(-2) && last.kind === "arrow") {
    return nextHops(document, chain, whole, typed);
  }
  if (end === last) {
    return [
      ...nextHops(document, chain, whole, typed).map((hop) => ({
        ...hop,
        text: `-> ${hop.text}`,
        label: `-> ${hop.label}`,
      })),
      ...keywords,
    ];
  }

  const clause = tokens
    .findLast(({ role, text }) => role === "keyword" && /^(using|without)$/i.test(text))
    ?.text.toLowerCase();
  if (clause && expected.roles.includes("link")) {
    return clause === "using"
      ? namedLinks(document, chain)
      : [...namedLinks(document), keywordItem("node"), ...nodes()];
  }
  if (clause && last.kind === "arrow") {
    return nextHops(document, tokens.slice(-2, -1), before, typed, "incident");
  }
  // Alone, `node` reads as the name of a link.
  const wantsNode =
    expected.roles.includes("node") ||
    (clause === "without" && last.role === "link" && last.text.toLowerCase() === "node");
  return wantsNode ? nodes() : keywords;
}

function keywordItem(word: string): Suggestion {
  return {
    label: word,
    text: word,
    kind: CompletionItemKind.Keyword,
    documentation: { kind: "markdown", value: HELP.get(word) ?? "" },
  };
}

/** With a chain, only those that could carry one of its hops. */
function namedLinks({ problem }: Document, chain: readonly { text: string }[] = []): Suggestion[] {
  const next = new Map(chain.map(({ text }, i) => [text, chain[i + 1]?.text]));
  return [...problem.links.names].flatMap(([link, name]) => {
    const ends = endsOf(problem, link);
    if (
      chain.length > 0 &&
      next.get(ends.from) !== ends.to &&
      !(ends.twoWay && next.get(ends.to) === ends.from)
    ) {
      return [];
    }
    return [
      {
        label: name,
        text: spell(name),
        filterText: name,
        kind: CompletionItemKind.Interface,
        labelDetails: { description: `${linkText(ends)} ${problem.links.weight[link]}` },
      },
    ];
  });
}

const SNIPPETS: readonly CompletionItem[] = Object.values(snippets).map(({ prefix, description, body }) => ({
  label: prefix,
  detail: description,
  kind: CompletionItemKind.Snippet,
  insertText: body.join("\n"),
  insertTextFormat: InsertTextFormat.Snippet,
}));
