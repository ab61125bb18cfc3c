import { InputError } from "../text/input-error.js";
import { lineAt } from "../text/lines.js";
import type { GraphFormat } from "./names.js";
import { BANNER } from "./read/matrix-market.js";
import { detectDelimiter, sampleRows } from "./table/rows.js";
import { findEnds } from "./vocabulary.js";

const HEAD_LENGTH = 100_000;

/** Tried in order on the start of a file, without its comments. */
const SIGNATURES: readonly (readonly [GraphFormat, RegExp])[] = [
  ["tntp", /^<(number of|first thru|end of metadata|original header)/im],
  ["graphml", /^<(\?xml|!|(\w+:)?(graphml|gexf|html|svg)\b)/i],
  ["json", /^(\{\s*["'}]|\[\s*[[\]{])/],
  ["pajek", /^\*\s?(vertices|network)\b/im],
  ["repetita", /^nodes[ \t]+\d+\s+label\s/i],
  ["dimacs", /^(c.*[\r\n]\s*){0,2000}p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/],
  ["dot", /^(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{"]+)?\s*\{/i],
  ["gml", /(^|\s)graph\s*\[/i],
];

/** Tells a format by content alone, since extensions mislead. */
export function detectFormat(text: string): GraphFormat {
  if (BANNER.test(text)) {
    return "mtx";
  }
  const start = text.slice(0, HEAD_LENGTH);
  const head = start.replace(/^[ \t]{0,99}(?:(?:#|%|\/\/).*|\/\*[^]{0,20000}?\*\/)/gm, "").trim();
  if (head === "") {
    throw new InputError("The file is empty, or holds only comments.");
  }
  const first = SIGNATURES.find(([, pattern]) => head.search(pattern) === 0);
  if (first) {
    return first[0];
  }

  // A signature further down may follow a preamble, or be a name in a table.
  const delimiter = detectDelimiter(text);
  const later = SIGNATURES.find(([, pattern]) => pattern.test(head));
  if (later && !findEnds(sampleRows(text, delimiter).at(0)?.cells ?? [])) {
    return later[0];
  }
  if (delimiter !== " ") {
    return delimiter === "\t" ? "tsv" : "csv";
  }
  const isppLink = start.search(/^[ \t]{0,99}("[^"\n]*"|[^\s#]+) +-[->] /m);
  if (isppLink >= 0) {
    throw new InputError(
      "This looks like .ispp text already, so it needs no import.",
      lineAt(text, isppLink),
    );
  }
  return "edgelist";
}
