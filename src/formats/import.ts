import type { LinkInput, NodeInput } from "../resolve/build.js";
import { checkSize } from "../text/encoding.js";
import { InputError } from "../text/input-error.js";
import { count, list, thousands } from "../text/phrases.js";
import { detectFormat } from "./detect.js";
import { IMPORT_FORMATS, type ImportFormat } from "./names.js";
import { nameNodes } from "./nodes.js";
import { readDimacs } from "./read/dimacs.js";
import { readDot } from "./read/dot.js";
import { readGml } from "./read/gml.js";
import { readGraphml } from "./read/graphml.js";
import { readJson } from "./read/json.js";
import { readMatrixMarket } from "./read/matrix-market.js";
import { readPajek } from "./read/pajek.js";
import { readRepetita } from "./read/repetita.js";
import { readTable } from "./read/table.js";
import { readTntp } from "./read/tntp.js";
import { type Note, Source } from "./source.js";
import { addNodeTable } from "./table/node-table.js";
import { detectDelimiter } from "./table/rows.js";
import { chooseWeightField, readAmounts, readWeights, weightChoices } from "./weights.js";

export interface ImportOptions {
  /** By default, recognised from the content. */
  readonly format?: ImportFormat;
  /** The name of a field, or "none". */
  readonly weight?: string;
  /** Overrides what the file says. */
  readonly directed?: boolean;
  /** The text of a table with labels or positions. */
  readonly nodeTable?: string;
}

export interface Imported {
  readonly format: ImportFormat;
  /** Lists only the nodes that need a `node` line. */
  readonly network: { readonly nodes: readonly NodeInput[]; readonly links: readonly LinkInput[] };
  readonly notes: readonly Note[];
  /** What the file left open, for a host that can ask. The first weight field is the one that was taken, if any was. */
  readonly doubts: { readonly direction: boolean; readonly weightFields: readonly string[] };
}

const READERS: Record<ImportFormat, (source: Source) => void> = {
  csv(source) {
    const delimiter = detectDelimiter(source.text);
    readTable(source, delimiter === " " ? "," : delimiter);
  },
  tsv: (source) => readTable(source, "\t"),
  edgelist: (source) => readTable(source, " "),
  mtx: readMatrixMarket,
  pajek: readPajek,
  gml: readGml,
  graphml: readGraphml,
  dot: readDot,
  json: readJson,
  dimacs: readDimacs,
  tntp: readTntp,
  repetita: readRepetita,
};

/** Reads a network in any known format. Throws an InputError if it cannot be read without guessing wrong. */
export function readNetwork(text: string, options: ImportOptions = {}): Imported {
  checkSize(text.length);
  const source = new Source(unwrap(text));
  const format = options.format ?? detectFormat(source.text);
  if (!Object.hasOwn(READERS, format)) {
    throw new InputError(`The format must be ${list(Object.keys(READERS), "or")}.`);
  }
  READERS[format](source);
  if (source.nodes.size === 0) {
    throw new InputError(`Read as ${IMPORT_FORMATS[format]}, the file has no nodes and no links.`);
  }

  const named = nameNodes(source);
  const nodes = options.nodeTable === undefined ? named : addNodeTable(source, named, options.nodeTable);
  const { column, isGuess } = chooseWeightField(source, options.weight);
  const weights = readWeights(source, column, options.weight !== undefined);
  const twoWay = directionsOf(source, options.directed);
  const optionsOf = linkOptions(source, weights);
  const links = source.links.from.map((from, link): LinkInput => ({
    from: nodes[from].name,
    to: nodes[source.links.to[link]].name,
    twoWay: twoWay[link],
    weight: weights[link],
    ...optionsOf(link),
  }));

  const isLinked = new Uint8Array(nodes.length);
  source.links.from.forEach((from, link) => (isLinked[from] = isLinked[source.links.to[link]] = 1));
  const summary: Note = {
    severity: "note",
    message: `Read as ${IMPORT_FORMATS[format]}: ${census(source, twoWay, isLinked)}`,
  };
  const weightFields = isGuess
    ? [...new Set([...(column ? [column] : []), ...weightChoices(source)])].map(({ name }) => name)
    : [];
  return {
    format,
    network: {
      nodes: nodes.filter(
        ({ at, label }, node) => at !== undefined || label !== undefined || !isLinked[node],
      ),
      links,
    },
    notes: [summary, ...source.notes],
    doubts: {
      direction: options.directed === undefined && source.links.twoWay.includes(undefined),
      weightFields,
    },
  };
}

/** Drops a byte-order mark, and the Markdown fence around a pasted file. Line numbers stay as they are. */
function unwrap(text: string): string {
  const bare = text.replace(/^\ufeff+/, "");
  return bare.startsWith("```") ? bare.replace(/^```.*/gm, "") : bare;
}

/** Where a file does not say, links are one-way: that is the reading which keeps all that it does say. */
function directionsOf(source: Source, directed: boolean | undefined): boolean[] {
  const stated = source.links.twoWay;
  const twoWay = stated.map((isTwoWay) => (directed === undefined ? (isTwoWay ?? false) : !directed));
  const twoWayCount = twoWay.filter(Boolean).length;
  const kind =
    twoWayCount === 0
      ? "one-way (directed)"
      : twoWayCount === twoWay.length
        ? "two-way (undirected)"
        : `mixed: ${thousands(twoWayCount)} two-way, the others one-way`;
  const unstated = stated.filter((isTwoWay) => isTwoWay === undefined).length;
  if (directed === undefined && unstated > 0) {
    source.note(
      `The file gives no direction for ${unstated === stated.length ? "its links" : count(unstated, "link")}, so they were assumed to be one-way (directed). Pass --undirected if they are two-way.`,
    );
  } else if (directed !== undefined && stated.includes(directed)) {
    source.warn(`Links are ${kind}, as asked, although the file says otherwise.`);
  } else {
    source.note(`Links are ${kind}, as ${directed === undefined ? "the file says" : "asked"}.`);
  }
  return twoWay;
}

/** The options of .ispp links, from the fields that an export gives them. */
function linkOptions(
  source: Source,
  weights: readonly (number | undefined)[],
): (link: number) => Partial<LinkInput> | undefined {
  const [min, max, cost] = ["min_weight", "max_weight", "change_cost"].map((field) => {
    const column = source.columns.get(field);
    return column ? readAmounts(source, column) : [];
  });
  const named = source.columns.get("link_name");
  const names = new Map(
    new Set(named?.values).size === named?.values.length
      ? named.links.map((link, i) => [link, named.values[i]])
      : [],
  );
  if (min.length + max.length + cost.length + names.size === 0) {
    return () => undefined;
  }
  return (link) => {
    if ((min[link] ?? 0) > (max[link] ?? Infinity) || cost[link] === 0) {
      throw new InputError("This link's range is empty, or its change_cost is 0.", source.lineOf(link));
    }
    const isFixed = max[link] === (weights[link] ?? 1) && (min[link] ?? 0) === max[link];
    return {
      ...(isFixed ? { fixed: true } : { min: min[link], max: max[link] }),
      cost: cost[link],
      name: names.get(link),
    };
  };
}

/** Counts what a careless import would lose. */
function census(
  { links: { from, to }, nodes }: Source,
  twoWay: readonly boolean[],
  isLinked: Uint8Array,
): string {
  const pairs = Float64Array.from(from, (tail, link) =>
    twoWay[link] && to[link] < tail ? to[link] * nodes.size + tail : tail * nodes.size + to[link],
  ).sort();
  const kept = Object.entries({
    "parallel link": pairs.filter((pair, i) => pair === pairs[i - 1]).length,
    "self-loop": from.filter((tail, link) => tail === to[link]).length,
    "lone node": isLinked.filter((linked) => !linked).length,
  }).flatMap(([noun, amount]) => (amount > 0 ? [count(amount, noun)] : []));
  return `${count(nodes.size, "node")} and ${count(from.length, "link")}${kept.length > 0 ? `, with ${list(kept)}, all kept` : ""}.`;
}
