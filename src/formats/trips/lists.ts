import { isMissing } from "../cell-numbers.js";
import type { TripNetwork } from "./network.js";

/** Those that a name is least likely to hold come first. */
const SEPARATORS = [/-{1,2}>|=>|[→⟶>]|\s(?:--?|–)\s/, /;/, /\|/, /,/, /\s+/, /(?<=[^-])-(?=[^-])/, /_/];

/** The names in a cell: none, one, or a list such as `A -> B`, `A;B` or `['A', 'B']`. */
export function namesIn(cell: string, network: TripNetwork): string[] {
  if (network.knows(cell)) {
    return [cell];
  }
  const bare = /^[[({].*[\])}]$/s.test(cell) ? cell.slice(1, -1).trim() : cell;
  if (isMissing(bare)) {
    return [];
  }
  const separator = SEPARATORS.find((pattern) => pattern.test(bare));
  const parts = separator ? bare.split(separator).map((part) => part.trim()) : [];
  // An unknown name may well hold a space, and should be reported whole.
  return parts.some((part) => network.knows(part)) ? parts.filter(Boolean) : [bare];
}
