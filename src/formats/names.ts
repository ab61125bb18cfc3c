// Kept apart from the readers and writers, so that a host can list the formats without loading them.

export const IMPORT_FORMATS = {
  csv: "CSV",
  tsv: "TSV",
  edgelist: "an edge list",
  mtx: "Matrix Market",
  pajek: "Pajek",
  gml: "GML",
  graphml: "GraphML",
  dot: "DOT",
  json: "JSON",
  dimacs: "DIMACS",
  tntp: "TNTP",
  repetita: "REPETITA",
  xlsx: "an Excel workbook",
  matrix: "an adjacency matrix",
  markdown: "a Markdown table",
  jsonl: "JSON Lines",
  sndlib: "SNDlib",
  ospf: "an OSPF database",
  isis: "an IS-IS database",
} as const;

export type ImportFormat = keyof typeof IMPORT_FORMATS;
/** Those that hold a graph as such, unlike a router's database. */
export type GraphFormat = Exclude<ImportFormat, "ospf" | "isis">;

export const EXPORT_FORMATS = ["csv", "graphml", "dot", "json"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
