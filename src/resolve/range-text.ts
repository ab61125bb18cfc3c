import type { Range } from "./written.js";

/** As the language writes it: "5..30", "70%..", or ".." if both sides are open. */
export function rangeText({ min, max, minPercent, maxPercent }: Range): string {
  return `${sideText(min, minPercent)}..${sideText(max, maxPercent)}`;
}

function sideText(limit: number | undefined, percent: number | undefined): string {
  if (percent !== undefined) {
    return `${percent}%`;
  }
  return limit === undefined || limit === Infinity ? "" : String(limit);
}
