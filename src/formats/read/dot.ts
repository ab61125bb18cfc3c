// Graphviz's DOT language. Read by hand, because the parsers on npm refuse valid files (strings that span lines or
// are joined by +, lists such as `a, b -> c`), and one reads the name 007 as 7.

import { Tokens } from "../scan.js";
import { checkCount, checkNesting, type Source } from "../source.js";

const NAME = String.raw`[\w\u0080-\uffff]`;
const HTML = String.raw`<[^<>]*(?:<[^<>]*>[^<>]*){0,5000}>`;
const TOKEN = new RegExp(
  String.raw`\s+|\/\/.*|#.*|\/\*[^]*?\*\/|("[^"\\]*(?:\\[^][^"\\]*){0,5000}"|${HTML}|--|->|-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?!${NAME})|${NAME}+|[{}[\]=;,:+])`,
  "y",
);

type Attributes = Map<string, string>;

/** The default attributes in force. */
interface Scope {
  readonly node: Attributes;
  readonly edge: Attributes;
  readonly depth: number;
}

export function readDot(source: Source): void {
  source.idsAreNames = true;
  new DotReader(source, new Tokens(source.text, TOKEN)).readGraph();
}

class DotReader {
  private isDirected = false;
  /** In a strict graph, the link between each pair of nodes. */
  private strictLinks?: Map<string, number>;
  private readonly subgraphs = new Map<string, Set<string>>();

  constructor(
    private readonly source: Source,
    private readonly tokens: Tokens,
  ) {}

  readGraph(): void {
    const { tokens } = this;
    if (tokens.accept("strict")) {
      this.strictLinks = new Map();
    }
    this.isDirected = tokens.accept("digraph");
    if (!this.isDirected) {
      tokens.expect("graph");
    }
    if (tokens.next !== "{") {
      this.id();
    }
    this.block({ node: new Map(), edge: new Map(), depth: 0 }, new Set());
    tokens.accept(";");
    if (tokens.next !== "") {
      this.source.warn("Only the first graph is read. What follows it is left out.", tokens.line);
    }
  }

  /** Reads `{ … }`, and adds the nodes that it names to `members`. */
  private block(outer: Scope, members: Set<string>): void {
    const { tokens } = this;
    const scope = { node: new Map(outer.node), edge: new Map(outer.edge), depth: outer.depth + 1 };
    checkNesting(scope.depth, tokens.line);
    for (tokens.expect("{"); !tokens.accept("}");) {
      if (tokens.accept(";")) {
        continue;
      }
      if (tokens.accept("node")) {
        this.attributes(scope.node);
      } else if (tokens.accept("edge")) {
        this.attributes(scope.edge);
      } else if (tokens.accept("graph")) {
        this.attributes(new Map());
      } else {
        for (const id of this.statement(scope)) {
          members.add(id);
        }
      }
    }
  }

  /** Reads a statement of nodes or links, and returns the nodes that it names. */
  private statement(scope: Scope): string[] {
    const { tokens, source } = this;
    const { line } = tokens;
    const isSubgraph = /^(\{|subgraph)$/i.test(tokens.next);
    const groups = [this.group(scope)];
    while (tokens.accept(this.isDirected ? "->" : "--")) {
      groups.push(this.group(scope));
    }
    if (/^-[->]$/.test(tokens.next)) {
      throw tokens.unexpected(this.isDirected ? "`->` in a digraph" : "`--` in an undirected graph");
    }

    const own = this.attributes(new Map());
    if (groups.length === 1 && !isSubgraph) {
      for (const id of groups[0]) {
        source.node(id, nodeFields(id, own));
      }
    }
    const fields = new Map([...scope.edge, ...own]);
    for (let i = 1; i < groups.length; i++) {
      checkCount(groups[i - 1].length * groups[i].length, "links", line);
      for (const from of groups[i - 1]) {
        for (const to of groups[i]) {
          this.link(from, to, fields, own, line);
        }
      }
    }
    return groups.flat();
  }

  private link(from: string, to: string, fields: Attributes, own: Attributes, line: number): void {
    const { source, strictLinks, isDirected } = this;
    const pair = strictLinks ? JSON.stringify(isDirected ? [from, to] : [from, to].sort()) : "";
    const earlier = strictLinks?.get(pair);
    if (earlier !== undefined) {
      source.note("The graph is strict, so a repeated link is the same link.", line);
      return source.describe(earlier, own);
    }
    const link = source.link(from, to, !isDirected || fields.get("dir") === "both", line, fields);
    strictLinks?.set(pair, link);
  }

  /** A subgraph, or nodes with commas between them. An assignment such as `rankdir = LR` names none. */
  private group(scope: Scope): string[] {
    const { tokens, source } = this;
    if (tokens.accept("subgraph") || tokens.next === "{") {
      const name = tokens.next === "{" ? undefined : this.id();
      const members = (name === undefined ? undefined : this.subgraphs.get(name)) ?? new Set<string>();
      if (name !== undefined) {
        this.subgraphs.set(name, members);
      }
      if (tokens.next === "{") {
        this.block(scope, members);
      }
      return [...members];
    }
    const ids: string[] = [];
    do {
      const id = this.id();
      if (tokens.accept("=")) {
        this.id();
        return [];
      }
      while (tokens.accept(":")) {
        this.id();
      }
      if (!source.nodes.has(id)) {
        source.node(id, nodeFields(id, scope.node));
      }
      ids.push(id);
    } while (tokens.accept(","));
    return ids;
  }

  private attributes(into: Attributes): Attributes {
    const { tokens } = this;
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        into.set(this.id(), tokens.accept("=") ? this.id() : "true");
        if (!tokens.accept(",")) {
          tokens.accept(";");
        }
      }
    }
    return into;
  }

  private id(): string {
    const { tokens } = this;
    if (/^([{}[\]=;,:+]|-[->]|)$/.test(tokens.next)) {
      throw tokens.unexpected("a name");
    }
    let text = unquote(tokens.take());
    while (tokens.accept("+")) {
      text += unquote(tokens.take());
    }
    return text;
  }
}

function unquote(token: string): string {
  if (token.startsWith("<")) {
    return token
      .slice(1, -1)
      .replace(/<[^>]*>/g, " ")
      .replace(/\s+/g, " ")
      .trim();
  }
  return token.startsWith('"') ? token.slice(1, -1).replace(/\\(?:(["\\])|\r\n?|\n)/g, "$1") : token;
}

/** In a label, \N is the node's name, and \n, \l and \r break the line. An export keeps the exact text beside it. */
function nodeFields(id: string, attributes: Attributes): Attributes {
  const label =
    attributes.get("exact_label") ??
    attributes
      .get("label")
      ?.replaceAll("\\N", () => id)
      .replace(/\\[nlr]/g, " ")
      .trim();
  return label === undefined ? attributes : new Map(attributes).set("label", label);
}
