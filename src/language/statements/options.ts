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

/** Takes `[MIN]..[MAX]` if it is next, where each side may be a percentage. A side that is left out has no key. */
export function readRange(cursor: Cursor): Range | undefined {
  const lower = readLimit(cursor, "min");
  const dots = cursor.take("..");
  if (!dots) {
    if (lower) {
      cursor.unexpected("`..`, as in `1..100` or `70%..130%`,");
    }
    return undefined;
  }
  return { ...lower, ...readLimit(cursor, "max") };
}

function readLimit(cursor: Cursor, side: "min" | "max"): Range | undefined {
  const value = cursor.amount("limit");
  if (value === undefined) {
    return undefined;
  }
  const key: keyof Range = cursor.sign("%") ? `${side}Percent` : side;
  return { [key]: value };
}
