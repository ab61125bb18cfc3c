import type { LinkInput, NodeInput, ProblemInput } from "../resolve/build.js";
import { checkSize } from "../text/encoding.js";
import { InputError } from "../text/input-error.js";
import { count, list } from "../text/phrases.js";
import { detectFormat } from "./detect.js";
import type { Link } from "./link.js";
import { decideLinks, type LinkChoices } from "./links.js";
import { inText, type NamedText, PlacedError, type Source } from "./named-text.js";
import { type GraphFormat, IMPORT_FORMATS, type ImportFormat } from "./names.js";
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
import { makeNote, type Note, RawNetwork, type TableOptions, type TablePreview } from "./raw-network.js";
import { importRouters } from "./routers/import-routers.js";
import { isRouterOutput } from "./routers/recognise.js";
import type { ScopeChoice, ScopeOptions } from "./routers/scopes.js";
import { addNodeTable } from "./table/node-table.js";
import { detectDelimiter } from "./table/rows.js";

export interface ImportOptions extends ScopeOptions, TableOptions, LinkChoices {
  /** By default, recognised from the content. */
  readonly format?: ImportFormat;
  /** The text of a table with labels or positions. */
  readonly nodeTable?: string;
}

export interface Imported {
  readonly format: ImportFormat;
  /** Lists only the nodes that need a `node` line. A link-state database gives the settings too. */
  readonly network: Pick<ProblemInput, "protocol" | "integer" | "min" | "max" | "margin"> & {
    readonly nodes: readonly NodeInput[];
    readonly links: readonly LinkInput[];
  };
  readonly notes: readonly Note[];
  readonly ambiguities: Ambiguities;
  /** Where the file is a table. */
  readonly table?: TablePreview;
  /** @deprecated Use `ambiguities`, which is the same. */
  readonly doubts: Ambiguities;
}

/** What the file left open and no option settled, for a host that can ask the user. */
export interface Ambiguities {
  /** Whether some links have no direction in the file, and were assumed to be one-way. */
  readonly direction: boolean;
  /** The fields that could be the weight, if that was a guess. The first is the one that was taken, if any was. */
  readonly weightFields: readonly string[];
  /** Whether most links are listed from both ends, so that `pair` could join them. Given only with `direction`. */
  readonly pairs?: boolean;
  /** The areas, levels and processes of a link-state database, if it has several. The first is the one that was taken. */
  readonly scopes?: readonly ScopeChoice[];
}

const READERS: Record<GraphFormat, (raw: RawNetwork) => void> = {
  csv(raw) {
    const delimiter = detectDelimiter(raw.text);
    readTable(raw, delimiter === " " ? "," : delimiter);
  },
  tsv: (raw) => readTable(raw, "\t"),
  edgelist: (raw) => readTable(raw, " "),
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

/**
 * Reads a network in any known format. Several texts are routers' output: link-state databases, and files that give names.
 * Throws an InputError if it cannot be read without guessing wrong. If the texts have names, that has a `file`.
 */
export function readNetwork(input: string | readonly NamedText[], options: ImportOptions = {}): Imported {
  const given: readonly Source[] = typeof input === "string" ? [{ text: input }] : input;
  checkSize(given.reduce((sum, { text }) => sum + text.length, 0));
  const sources = given.map(({ name, text }) => ({ name, text: withoutWrapping(text) }));
  const { format } = options;
  if (format !== undefined && !Object.hasOwn(IMPORT_FORMATS, format)) {
    throw new InputError(`The format must be ${list(Object.keys(IMPORT_FORMATS), "or")}.`);
  }
  const isDatabase = format === "ospf" || format === "isis";
  if (isDatabase || (format === undefined && (sources.length !== 1 || isRouterOutput(sources[0].text)))) {
    return withIdleOptions(importRouters(sources, options), {
      "a weight field": options.weight,
      "a table of nodes": options.nodeTable,
      "columns for the ends": options.from ?? options.to,
      "pairing links": options.pair,
      "leaving out infinite weights": options.skipInfinite,
      "making links two-way": options.directed === false ? true : undefined,
    });
  }
  if (sources.length !== 1) {
    throw new PlacedError(`Only one file can be read as ${IMPORT_FORMATS[format ?? "csv"]}.`);
  }
  const [{ name, text }] = sources;
  const imported = inText(name, () => readGraph(text, format ?? detectFormat(text), options));
  return withIdleOptions(imported, {
    "columns for the ends": imported.table ? undefined : (options.from ?? options.to),
    "an area": options.area,
    "a level": options.level,
    "a process": options.process,
  });
}

/** Warns of the options that were given, but mean nothing for the format. */
function withIdleOptions(imported: Imported, options: Record<string, unknown>): Imported {
  const idle = Object.keys(options).filter((what) => options[what] !== undefined);
  if (idle.length === 0) {
    return imported;
  }
  const fact = `For ${IMPORT_FORMATS[imported.format]}, the option of ${list(idle, "or")} does nothing.`;
  return { ...imported, notes: [...imported.notes, makeNote("warning", fact)] };
}

function readGraph(text: string, format: GraphFormat, options: ImportOptions): Imported {
  const raw = new RawNetwork(text);
  raw.tableOptions = options;
  READERS[format](raw);
  if (raw.nodes.size === 0) {
    throw new InputError(`Read as ${IMPORT_FORMATS[format]}, the file has no nodes and no links.`);
  }

  const named = nameNodes(raw);
  const nodes = options.nodeTable === undefined ? named : addNodeTable(raw, named, options.nodeTable);
  const { links: decided, ambiguities } = decideLinks(raw, options);
  const links = decided.map(({ from, to, twoWay, weight, options: given }): LinkInput => ({
    from: nodes[from].name,
    to: nodes[to].name,
    twoWay,
    weight,
    ...given,
  }));

  const isLinked = new Uint8Array(nodes.length);
  for (const { from, to } of decided) {
    isLinked[from] = 1;
    isLinked[to] = 1;
  }
  const needsNodeLine = ({ at, label, noTransit, runs, lan }: NodeInput, node: number): boolean =>
    (at ?? label ?? runs) !== undefined || noTransit === true || lan === true || !isLinked[node];
  const summary = makeNote(
    "note",
    `Read as ${IMPORT_FORMATS[format]}: ${describeContents(decided, isLinked)}`,
  );
  return {
    format,
    network: { nodes: nodes.filter(needsNodeLine), links },
    notes: [summary, ...raw.notes],
    ambiguities,
    table: raw.preview,
    doubts: ambiguities,
  };
}

/** Drops a byte-order mark, and the Markdown fence around a pasted file. Line numbers stay as they are. */
function withoutWrapping(text: string): string {
  const bare = text.replace(/^\ufeff+/, "");
  return bare.startsWith("```") ? bare.replace(/^```.*/gm, "") : bare;
}

/** Counts nodes and links, and also the kinds that other programs drop, so that the user knows they were kept. */
function describeContents(links: readonly Link[], isLinked: Uint8Array): string {
  const nodeCount = isLinked.length;
  // Each pair of ends becomes one number, so that sorting puts parallel links side by side.
  const pairs = Float64Array.from(links, ({ from, to, twoWay }) =>
    twoWay && to < from ? to * nodeCount + from : from * nodeCount + to,
  ).sort();
  const amounts = {
    "parallel link": pairs.filter((pair, i) => pair === pairs[i - 1]).length,
    "self-loop": links.filter(({ from, to }) => from === to).length,
    "lone node": isLinked.filter((linked) => !linked).length,
  };
  const kept = Object.entries(amounts)
    .filter(([, amount]) => amount > 0)
    .map(([noun, amount]) => count(amount, noun));
  const totals = `${count(nodeCount, "node")} and ${count(links.length, "link")}`;
  return kept.length > 0 ? `${totals}, with ${list(kept)}, all kept.` : `${totals}.`;
}
