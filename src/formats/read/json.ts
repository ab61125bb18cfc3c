// Node-link JSON, as NetworkX, d3, Cytoscape, graphology and the JSON Graph Format write it.

import { findNodeAtLocation, type JSONPath, parseTree } from "jsonc-parser";
import { InputError } from "../../text/input-error.js";
import { lineAt } from "../../text/lines.js";
import { checkCount, keyOf, type RawNetwork } from "../raw-network.js";
import { findEnds, twoWayIn } from "../vocabulary.js";
import { parseJson } from "./json-text.js";

type Fields = Map<string, string>;

/** A value and its path in the document, from which its line can be found. */
interface Found {
  readonly value: unknown;
  readonly path: JSONPath;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function readJson(raw: RawNetwork): void {
  const lineOf = ({ path }: Pick<Found, "path">): number | undefined => {
    const tree = parseTree(raw.text);
    const node = tree && findNodeAtLocation(tree, path);
    return node && lineAt(raw.text, node.offset);
  };
  const { holders, nodes, links } = findLists(raw, { value: parseJson(raw.text), path: [] });
  const usualTwoWay = holders
    .map(({ value }) => twoWayIn(fieldsOf(value)))
    .findLast((twoWay) => twoWay !== undefined);
  checkCount(links.length, "links");
  // Finding a line takes a second parse, so it is done only for a message.
  raw.lineOf = (link) => lineOf(links[link]);

  const ends = links.map((link) => {
    const found = endsOf(link.value);
    if (!found) {
      throw new InputError('This link does not name its two nodes, as "source" and "target".', lineOf(link));
    }
    return found;
  });
  const nodeFields = nodes.map(({ value }) =>
    isObject(value) ? fieldsOf(value) : new Map([["id", String(value)]]),
  );
  const references = ends.flatMap(({ from, to }) => [from, to]);
  const { ids, idOf } = identifyNodes(nodes, nodeFields, references);
  for (const [i, id] of ids.entries()) {
    // Only a repeated id is an error, and needs a line.
    const line = raw.nodes.has(id) ? lineOf(nodes[i]) : undefined;
    raw.declareNode(id, nodeFields[i], line);
  }
  for (const { from, to, fields } of ends) {
    raw.addLink(idOf(from), idOf(to), twoWayIn(fields) ?? usualTwoWay, 0, fields);
  }
  raw.warnOfUndeclaredNodes();
}

/** The first list or object that an object holds under one of these names. */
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
function findLists(raw: RawNetwork, root: Found): { holders: Found[]; nodes: Found[]; links: Found[] } {
  const holders: Found[] = [];
  let current: Found | undefined = root;
  while (current) {
    if (current.path.at(-1) === "graphs") {
      const graphs = items(current);
      if (graphs.length > 1) {
        raw.warn("The file holds several graphs. Only the first is read.");
      }
      current = graphs[0] ?? current;
    }
    holders.push(current);
    const options = member(current, "options");
    if (options) {
      holders.push(options);
    }

    const links = member(current, "links", "edges", "arcs");
    if (links) {
      return { holders, nodes: items(member(current, "nodes", "vertices")), links: items(links) };
    }
    if (Array.isArray(current.value)) {
      // Cytoscape may list nodes and links together.
      const isNode = ({ value }: Found): boolean => isObject(value) && isObject(value.data) && !endsOf(value);
      const all = items(current);
      return { holders, nodes: all.filter(isNode), links: all.filter((item) => !isNode(item)) };
    }
    current = member(current, "elements", "graph", "graphs", "network", "data");
  }
  throw new InputError(
    'No links were found. Expected a list named "links" or "edges", or a list of links alone.',
    1,
  );
}

/** The plain values of an object and of the objects in it that hold its data. */
function fieldsOf(object: unknown): Fields {
  const fields: Fields = new Map();
  if (!isObject(object)) {
    return fields;
  }
  for (const [name, value] of Object.entries(object)) {
    if (/^(data|attributes|attrs|metadata|properties|position)$/.test(name) && isObject(value)) {
      for (const entry of fieldsOf(value)) {
        fields.set(...entry);
      }
    } else if (isObject(value)) {
      // Once d3 has run, a link's ends are the nodes themselves.
      const id = value.id ?? value.name ?? value.index ?? "";
      fields.set(name, JSON.stringify(id).replace(/^"|"$/g, ""));
    } else if (value !== null) {
      fields.set(name, typeof value === "string" ? value : JSON.stringify(value));
    }
  }
  return fields;
}

function endsOf(link: unknown): { from: string; to: string; fields: Fields } | undefined {
  if (Array.isArray(link)) {
    const [source, target, third] = link as unknown[];
    // The third item is the link's data or its weight. A null weight counts as none.
    const data = isObject(third) ? third : { weight: third ?? null };
    return endsOf({ source, target, ...data });
  }
  const fields = fieldsOf(link);
  const [fromName, toName] = endNames(fields);
  const from = fields.get(fromName);
  const to = fields.get(toName);
  fields.delete(fromName);
  fields.delete(toName);
  return from !== undefined && to !== undefined ? { from, to, fields } : undefined;
}

/** The names of the two fields that hold a link's ends, or none. */
function endNames(fields: Fields): string[] {
  if (fields.has("source") && fields.has("target")) {
    return ["source", "target"];
  }
  const names = [...fields.keys()];
  return findEnds(names)?.map((i) => names[i]) ?? [];
}

/** Gives each node an id, and maps references to ids. Links may refer to nodes by id, by name or by place in the list. */
function identifyNodes(
  nodes: readonly Found[],
  nodeFields: readonly Fields[],
  references: readonly string[],
): { ids: string[]; idOf: (reference: string) => string } {
  const valuesOf = (key: string): (string | undefined)[] =>
    nodeFields.map((fields) => fields.get(key) ?? [...fields].find(([name]) => keyOf(name) === key)?.[1]);
  const isComplete = (values: (string | undefined)[]): values is string[] => !values.includes(undefined);
  const coversReferences = (values: string[]): boolean => {
    const known = new Set(values);
    return references.every((reference) => known.has(reference));
  };

  const statedIds = valuesOf("id");
  const places = nodes.map(({ path }) => String(path.at(-1)));
  const candidates = [statedIds, valuesOf("key"), valuesOf("name"), valuesOf("label"), places].filter(
    isComplete,
  );
  const referredBy = candidates.find(coversReferences) ?? candidates[0];
  const ids = isComplete(statedIds) ? statedIds : referredBy;
  const idByReference = new Map(referredBy.map((reference, i) => [reference, ids[i]]));
  return { ids, idOf: (reference) => idByReference.get(reference) ?? reference };
}
