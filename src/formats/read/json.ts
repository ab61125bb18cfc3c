// Node-link JSON, as NetworkX, d3, Cytoscape, graphology and the JSON Graph Format write it.

import {
  findNodeAtLocation,
  type JSONPath,
  parse,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { InputError } from "../../text/input-error.js";
import { LIMITS } from "../../text/limits.js";
import { lineAt } from "../../text/lines.js";
import { checkCount, checkNesting, keyOf, type Source } from "../source.js";
import { findEnds, twoWayIn } from "../vocabulary.js";

type Fields = Map<string, string>;

/** A value and the way to it. */
interface Found {
  readonly value: unknown;
  readonly path: JSONPath;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function readJson(source: Source): void {
  const lineOf = ({ path }: Pick<Found, "path">): number | undefined => {
    const tree = parseTree(source.text);
    const node = tree && findNodeAtLocation(tree, path);
    return node && lineAt(source.text, node.offset);
  };
  const { holders, nodes, links } = locate(source, { value: parseJson(source.text), path: [] });
  const usualTwoWay = holders
    .map(({ value }) => twoWayIn(fieldsOf(value)))
    .findLast((twoWay) => twoWay !== undefined);
  checkCount(links.length, "links");
  // Finding a line takes a second parse, so it is done only for a message.
  source.lineOf = (link) => lineOf(links[link]);

  const ends = links.map((link) => {
    const found = endsOf(link.value);
    if (!found) {
      throw new InputError('This link does not name its two nodes, as "source" and "target".', lineOf(link));
    }
    return found;
  });
  const described = nodes.map(({ value }) =>
    isObject(value) ? fieldsOf(value) : new Map([["id", String(value)]]),
  );
  const ids = idsOf(
    nodes,
    described,
    ends.flatMap(({ from, to }) => [from, to]),
  );
  described.forEach((fields, i) =>
    source.declare(ids.own[i], fields, source.nodes.has(ids.own[i]) ? lineOf(nodes[i]) : undefined),
  );
  for (const { from, to, fields } of ends) {
    source.link(ids.resolve(from), ids.resolve(to), twoWayIn(fields) ?? usualTwoWay, 0, fields);
  }
  source.expectDeclaredNodes();
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*){0,5000}"?`;
/** A long id would be rounded into another, and Python writes words that JSON lacks. Both are kept as text. */
const UNSAFE = String.raw`(?<![\w.+-])(?:\d{16,}|-?Infinity|NaN)(?![\w.])`;

/** Checks the limits before anything is built, and says whether there are unsafe values. */
function survey(text: string): boolean {
  const children = [0];
  let hasUnsafe = false;
  for (const { 0: token, index } of text.matchAll(new RegExp(`${STRING}|[[\\]{}]|${UNSAFE}`, "g"))) {
    if (token === "[" || token === "{") {
      checkCount(++children[children.length - 1], "links");
      if (children.push(0) > LIMITS.nesting + 1) {
        checkNesting(children.length, lineAt(text, index));
      }
    } else if (token === "]" || token === "}") {
      children.length = Math.max(1, children.length - 1);
    } else {
      hasUnsafe ||= !token.startsWith('"');
    }
  }
  return hasUnsafe;
}

function parseJson(text: string): unknown {
  const quoted = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);
  const safe = survey(text) ? text.replace(new RegExp(`${STRING}|${UNSAFE}`, "g"), quoted) : text;
  try {
    return JSON.parse(safe);
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(safe, errors, { allowTrailingComma: true });
    if (errors.length === 0) {
      return value;
    }
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw new InputError(`This is not valid JSON: ${cause}.`, lineAt(safe, errors[0].offset));
  }
}

function member({ value, path }: Found, ...names: string[]): Found | undefined {
  if (!isObject(value)) {
    return undefined;
  }
  const key = Object.keys(value).find(
    (key) => names.includes(keyOf(key)) && typeof value[key] === "object" && value[key],
  );
  return key === undefined ? undefined : { value: value[key], path: [...path, key] };
}

function items(found: Found | undefined): Found[] {
  if (!found) {
    return [];
  }
  const entries: [string | number, unknown][] = Array.isArray(found.value)
    ? [...found.value.entries()]
    : Object.entries(found.value as object);
  return entries.map(([key, value]) => ({ value, path: [...found.path, key] }));
}

/** Looks through the usual wrappers for the lists. `holders` are the objects on the way, which may state the direction. */
function locate(source: Source, root: Found): { holders: Found[]; nodes: Found[]; links: Found[] } {
  const holders: Found[] = [];
  for (
    let at: Found | undefined = root;
    at;
    at = member(at, "elements", "graph", "graphs", "network", "data")
  ) {
    if (at.path.at(-1) === "graphs") {
      if (items(at).length > 1) {
        source.warn("The file holds several graphs. Only the first is read.");
      }
      at = items(at)[0] ?? at;
    }
    holders.push(at, ...items(member(at, "options") && { value: [member(at, "options")?.value], path: [] }));
    const links = member(at, "links", "edges", "arcs");
    if (links) {
      return { holders, nodes: items(member(at, "nodes", "vertices")), links: items(links) };
    }
    if (!Array.isArray(at.value)) {
      continue;
    }
    // Cytoscape may list nodes and links together.
    const isNode = ({ value }: Found): boolean => isObject(value) && isObject(value.data) && !endsOf(value);
    return { holders, nodes: items(at).filter(isNode), links: items(at).filter((item) => !isNode(item)) };
  }
  throw new InputError(
    'No links were found. Expected a list named "links" or "edges", or a list of links alone.',
    1,
  );
}

/** The plain values of an object and of the objects in it that hold its data. */
function fieldsOf(object: unknown): Fields {
  const fields: Fields = new Map();
  for (const [name, value] of isObject(object) ? Object.entries(object) : []) {
    if (/^(data|attributes|attrs|metadata|properties|position)$/.test(name) && isObject(value)) {
      for (const entry of fieldsOf(value)) {
        fields.set(...entry);
      }
    }
    // Once d3 has run, a link's ends are the nodes themselves.
    else if (isObject(value)) {
      fields.set(name, JSON.stringify(value.id ?? value.name ?? value.index ?? "").replace(/^"|"$/g, ""));
    } else if (value !== null) {
      fields.set(name, typeof value === "string" ? value : JSON.stringify(value));
    }
  }
  return fields;
}

function endsOf(link: unknown): { from: string; to: string; fields: Fields } | undefined {
  if (Array.isArray(link)) {
    const [source, target, more] = link as unknown[];
    return endsOf({ source, target, ...(isObject(more) ? more : more !== undefined && { weight: more }) });
  }
  const fields = fieldsOf(link);
  const names = [...fields.keys()];
  const [fromName, toName] =
    fields.has("source") && fields.has("target")
      ? ["source", "target"]
      : (findEnds(names)?.map((i) => names[i]) ?? []);
  const [from, to] = [fields.get(fromName), fields.get(toName)];
  fields.delete(fromName);
  fields.delete(toName);
  return from !== undefined && to !== undefined ? { from, to, fields } : undefined;
}

/** Links may refer to nodes by id, by name or by their place in the list. */
function idsOf(
  nodes: readonly Found[],
  described: readonly Fields[],
  references: readonly string[],
): { own: string[]; resolve: (reference: string) => string } {
  const valuesOf = (key: string): (string | undefined)[] =>
    described.map((fields) => fields.get(key) ?? [...fields].find(([name]) => keyOf(name) === key)?.[1]);
  const places = nodes.map(({ path }) => String(path.at(-1)));
  const [ids, ...others] = ["id", "key", "name", "label"].map(valuesOf);
  const complete = [ids, ...others, places].filter(
    (values): values is string[] => !values.includes(undefined),
  );
  const covers = (values: string[]): boolean => {
    const known = new Set(values);
    return references.every((reference) => known.has(reference));
  };
  const referred = complete.find(covers) ?? complete[0];
  const own = complete[0] === ids ? complete[0] : referred;
  const ownOf = new Map(referred.map((value, i) => [value, own[i]]));
  return { own, resolve: (reference) => ownOf.get(reference) ?? reference };
}
