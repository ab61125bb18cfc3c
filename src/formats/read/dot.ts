// Graphviz's DOT language. Read by hand, because the parsers on npm refuse valid files (strings that span lines or
// are joined by +, lists such as `a, b -> c`), and one reads the name 007 as 7.

import { Tokens } from "../scan.js";
import { checkCount, checkNesting, type RawNetwork } from "../raw-network.js";

const NAME = String.raw`[\w\u0080-\uffff]`;
const HTML = String.raw`<[^<>]*(?:<[^<>]*>[^<>]*){0,5000}>`;
const SKIPPED = String.raw`\s+|\/\/.*|#.*|\/\*[^]*?\*\/`;
const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*){0,5000}"`;
const NUMBER = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?!${NAME})`;
const PUNCTUATION = String.raw`[{}[\]=;,:+]`;
const TOKEN = new RegExp(`${SKIPPED}|(${STRING}|${HTML}|--|->|${NUMBER}|${NAME}+|${PUNCTUATION})`, "y");

type Attributes = Map<string, string>;

/** The default attributes in force. */
interface Scope {
  readonly node: Attributes;
  readonly edge: Attributes;
  readonly depth: number;
}

export function readDot(raw: RawNetwork): void {
  raw.idsAreNames = true;
  new DotReader(raw, new Tokens(raw.text, TOKEN)).readGraph();
}

class DotReader {
  private isDirected = false;
  /** In a strict graph, the link between each pair of nodes. */
  private strictLinks?: Map<string, number>;
  private readonly subgraphs = new Map<string, Set<string>>();

  constructor(
    private readonly raw: RawNetwork,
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
      this.readId();
    }
    this.readBlock({ node: new Map(), edge: new Map(), depth: 0 }, new Set());
    tokens.accept(";");
    if (tokens.next !== "") {
      this.raw.warn("Only the first graph is read. What follows it is left out.", tokens.line);
    }
  }

  /** Reads `{ … }`, and adds the nodes that it names to `members`. */
  private readBlock(outer: Scope, members: Set<string>): void {
    const { tokens } = this;
    const scope = { node: new Map(outer.node), edge: new Map(outer.edge), depth: outer.depth + 1 };
    checkNesting(scope.depth, tokens.line);
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (tokens.accept(";")) {
        continue;
      }
      if (tokens.accept("node")) {
        this.readAttributes(scope.node);
      } else if (tokens.accept("edge")) {
        this.readAttributes(scope.edge);
      } else if (tokens.accept("graph")) {
        this.readAttributes(new Map());
      } else {
        for (const id of this.readStatement(scope)) {
          members.add(id);
        }
      }
    }
  }

  /** Reads a statement of nodes or links, and returns the nodes that it names. */
  private readStatement(scope: Scope): string[] {
    const { tokens, raw } = this;
    const { line } = tokens;
    const isSubgraph = /^(\{|subgraph)$/i.test(tokens.next);
    const groups = [this.readGroup(scope)];
    while (tokens.accept(this.isDirected ? "->" : "--")) {
      groups.push(this.readGroup(scope));
    }
    if (/^-[->]$/.test(tokens.next)) {
      throw tokens.unexpected(this.isDirected ? "`->` in a digraph" : "`--` in an undirected graph");
    }

    const own = this.readAttributes(new Map());
    if (groups.length === 1 && !isSubgraph) {
      for (const id of groups[0]) {
        raw.addNode(id, nodeFields(id, own));
      }
    }
    const fields = new Map([...scope.edge, ...own]);
    for (let i = 1; i < groups.length; i++) {
      checkCount(groups[i - 1].length * groups[i].length, "links", line);
      for (const from of groups[i - 1]) {
        for (const to of groups[i]) {
          this.addLink(from, to, fields, own, line);
        }
      }
    }
    return groups.flat();
  }

  private addLink(from: string, to: string, fields: Attributes, own: Attributes, line: number): void {
    const { raw, strictLinks, isDirected } = this;
    const pair = strictLinks ? this.pairKey(from, to) : "";
    const earlier = strictLinks?.get(pair);
    if (earlier !== undefined) {
      raw.note("The graph is strict, so a repeated link is the same link.", line);
      raw.addLinkFields(earlier, own);
      return;
    }
    const twoWay = !isDirected || fields.get("dir") === "both";
    const link = raw.addLink(from, to, twoWay, line, fields);
    strictLinks?.set(pair, link);
  }

  private pairKey(from: string, to: string): string {
    return JSON.stringify(this.isDirected ? [from, to] : [from, to].sort());
  }

  /** A subgraph, or nodes with commas between them. An assignment such as `rankdir = LR` names none. */
  private readGroup(scope: Scope): string[] {
    const { tokens, raw } = this;
    if (tokens.accept("subgraph") || tokens.next === "{") {
      return this.readSubgraph(scope);
    }
    const ids: string[] = [];
    do {
      const id = this.readId();
      if (tokens.accept("=")) {
        this.readId();
        return [];
      }
      // A port, as in `a:north`, only says where a drawing attaches the link.
      while (tokens.accept(":")) {
        this.readId();
      }
      if (!raw.nodes.has(id)) {
        raw.addNode(id, nodeFields(id, scope.node));
      }
      ids.push(id);
    } while (tokens.accept(","));
    return ids;
  }

  /** Returns the subgraph's nodes. A name that was used before stands for the same subgraph. */
  private readSubgraph(scope: Scope): string[] {
    const { tokens } = this;
    let members = new Set<string>();
    if (tokens.next !== "{") {
      const name = this.readId();
      members = this.subgraphs.get(name) ?? members;
      this.subgraphs.set(name, members);
    }
    if (tokens.next === "{") {
      this.readBlock(scope, members);
    }
    return [...members];
  }

  private readAttributes(into: Attributes): Attributes {
    const { tokens } = this;
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        const name = this.readId();
        const value = tokens.accept("=") ? this.readId() : "true";
        into.set(name, value);
        if (!tokens.accept(",")) {
          tokens.accept(";");
        }
      }
    }
    return into;
  }

  private readId(): string {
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
