/** A spreadsheet would run such text as a formula, or an import would trim it. */
const NEEDS_GUARD = /^'*([=+\-@\s]|$)|\s$/;

/** Puts an apostrophe before text that must stay text. */
export const guard = (text: string): string => (NEEDS_GUARD.test(text) ? `'${text}` : text);

/** The text of a cell: without its guard if it has one, and otherwise trimmed. */
export const unguard = (cell: string): string =>
  cell.length > 1 && cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1)) ? cell.slice(1) : cell.trim();
