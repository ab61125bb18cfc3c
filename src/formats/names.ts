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
} as const;

export type ImportFormat = keyof typeof IMPORT_FORMATS;

export const EXPORT_FORMATS = ["csv", "graphml", "dot", "json"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
