// GML, the Graph Modelling Language (Himsolt 1997): nested lists of keys and values.

import { decodeHTMLStrict } from "entities/decode";
import { InputError } from "../../text/input-error.js";
import { screenPosition } from "../nodes.js";
import { Tokens } from "../scan.js";
import { checkNesting, type Source } from "../source.js";
import { twoWayIn } from "../vocabulary.js";

const TOKEN = /\s+|#.*|("[^"]*"|[[\]]|[^\s"[\]]+)/y;

export function readGml(source: Source): void {
  const tokens = new Tokens(source.text, TOKEN);
  let graphs = 0;
  while (tokens.next !== "") {
    const isGraph = takeKey(tokens).toLowerCase() === "graph";
    if (isGraph && graphs++ === 0) {
      readGraph(source, tokens);
    } else {
      readValue(tokens, "", new Map(), 1);
    }
  }
  if (graphs > 1) {
    source.warn("The file holds several graphs. Only the first is read.");
  }
}

function readGraph(source: Source, tokens: Tokens): void {
  let isDirected: boolean | undefined;
  for (tokens.expect("["); !tokens.accept("]");) {
    const { line } = tokens;
    const key = takeKey(tokens).toLowerCase();
    const fields = new Map<string, string>();
    readValue(tokens, "", fields, 2);
    const need = (name: string): string => {
      const spelling = fields.has(name)
        ? name
        : [...fields.keys()].find((other) => other.toLowerCase() === name);
      const value = fields.get(spelling ?? name);
      if (value === undefined) {
        throw new InputError(`This ${key} has no \`${name}\`.`, line);
      }
      fields.delete(spelling ?? name);
      return value;
    };
    if (key === "directed") {
      isDirected = !/^(0|false)$/i.test(fields.get("") ?? "0");
    }
    if (key === "node") {
      source.declare(
        need("id"),
        [...fields, ...screenPosition(fields.get("graphics.x") ?? "", fields.get("graphics.y") ?? "")],
        line,
      );
    }
    if (key === "edge") {
      source.link(
        need("source"),
        need("target"),
        twoWayIn(fields),
        line,
        [...fields].filter(([name]) => !/^(label)?graphics\./i.test(name)),
      );
    }
  }
  if (isDirected === undefined) {
    source.note("The graph has no `directed` key, which in GML means two-way links.");
  }
  source.links.twoWay = source.links.twoWay.map((twoWay) => twoWay ?? !isDirected);
  source.expectDeclaredNodes();
}

function takeKey(tokens: Tokens): string {
  if (!/^[\p{L}_]/u.test(tokens.next)) {
    throw tokens.unexpected("a key or `]`");
  }
  return tokens.take();
}

/** Flattens a value into `fields`, under names such as "graphics.x". A repeated key is a list, as NetworkX writes them. */
function readValue(tokens: Tokens, path: string, fields: Map<string, string>, depth: number): void {
  checkNesting(depth, tokens.line);
  if (tokens.accept("[")) {
    while (!tokens.accept("]")) {
      readValue(tokens, (path && `${path}.`) + takeKey(tokens), fields, depth + 1);
    }
    return;
  }
  if (tokens.next === "]" || tokens.next === "") {
    throw tokens.unexpected("a value");
  }
  const token = tokens.take();
  const value = token.startsWith('"') ? decodeHTMLStrict(token.slice(1, -1)) : token;
  fields.set(path, fields.has(path) ? `${fields.get(path)} ${value}` : value);
}
