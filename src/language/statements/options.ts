// The parts that links, nodes and settings share.

import type { Range } from "../../resolve/written.js";
import type { Cursor } from "../cursor.js";
import type { Keyword } from "../keywords.js";

/** Takes options that may come in any order, but once each. The caller reads what follows each keyword. */
export function* eachOption<Word extends Keyword>(cursor: Cursor, words: readonly Word[]): Generator<Word> {
  const unused = new Set(words);
  for (let word = cursor.keyword(...unused); word; word = cursor.keyword(...unused)) {
    unused.delete(word);
    yield word;
  }
  const next = cursor.peek();
  const repeated = cursor.peekKeyword(...words);
  if (next && repeated) {
    cursor.fail("duplicate", next, `\`${repeated}\` is given twice.`);
  }
}

/** Takes `[MIN]..[MAX]` if it is next. A side that is left out has no key. */
export function readRange(cursor: Cursor): Range | undefined {
  const min = cursor.amount("limit");
  const dots = cursor.take("..");
  if (!dots) {
    if (min !== undefined) {
      cursor.unexpected("`..`, as in `1..100`");
    }
    return undefined;
  }
  const max = cursor.amount("limit");
  const range: { min?: number; max?: number } = {};
  if (min !== undefined) {
    range.min = min;
  }
  if (max !== undefined) {
    range.max = max;
  }
  return range;
}
