import { InputError } from "../text/input-error.js";
import { faultOfAmount } from "../text/numbers.js";
import { count, excerpt, list, thousands } from "../text/phrases.js";
import {
  cellNumber,
  type DecimalMark,
  decimalMarkOf,
  isInfinite,
  isMissing,
  isNumeric,
} from "./cell-numbers.js";
import { type Column, keyOf, type Source } from "./source.js";
import { NOT_WEIGHTS, WEIGHT_NAMES } from "./vocabulary.js";

/** A field that holds something no weight can be. Another field, or none, is the way out. */
export class WeightError extends InputError {
  constructor(
    readonly fault: string,
    line: number | undefined,
    readonly otherFields: readonly string[],
  ) {
    super(
      `${fault} Correct it, pick another field with --weight FIELD, or leave the weights out with --weight none.`,
      line,
    );
  }
}

const SAMPLE = 200;

function isMostlyNumeric({ values }: Column): boolean {
  const given = values.filter((value) => !isMissing(value)).slice(0, SAMPLE);
  return (
    given.length > 0 &&
    2 * given.filter((value) => isNumeric(value) || isInfinite(value)).length >= given.length
  );
}

/** The fields that could be the weight. */
export const weightChoices = ({ columns }: Source): Column[] =>
  [...columns.values()].filter((column) => !NOT_WEIGHTS.test(keyOf(column.name)) && isMostlyNumeric(column));

const quoted = (columns: readonly Column[]): string => list(columns.map(({ name }) => `"${excerpt(name)}"`));

/** The field that the user named, or the format prescribes, or its name suggests. `isGuess` if another would do as well. */
export function chooseWeightField(
  source: Source,
  wanted: string | undefined,
): { column?: Column; isGuess: boolean } {
  const all = [...source.columns.values()];
  const named = (name: string): Column | undefined =>
    source.columns.get(name) ??
    all.find((column) => [keyOf(name), `column${name}`].includes(keyOf(column.name)));
  const choices = weightChoices(source);
  if (wanted?.toLowerCase() === "none") {
    return { isGuess: false };
  }
  if (wanted !== undefined) {
    const hint =
      choices.length > 0 ? `Their numeric fields are ${quoted(choices)}.` : "They have no numeric fields.";
    if (!named(wanted)) {
      throw new InputError(`The links have no field "${excerpt(wanted)}". ${hint}`);
    }
    return { column: named(wanted), isGuess: false };
  }

  const stated = named(source.weightField ?? "weight");
  if (stated) {
    return { column: stated, isGuess: false };
  }
  const wordsIn = ({ name }: Column): string[] => name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u).map(keyOf);
  const likely = WEIGHT_NAMES.flatMap((name) => [
    ...choices.filter((column) => keyOf(column.name) === name),
    ...choices.filter((column) => name.length > 3 && wordsIn(column).includes(name)),
  ]);
  if (likely.length > 0) {
    return { column: likely[0], isGuess: new Set(likely).size > 1 };
  }
  // In a drawing, numbers on the links are their weights.
  const column =
    choices.find(({ name }) => keyOf(name) === "label") ??
    (source.isTable && choices.length === 1 ? choices[0] : undefined);
  return { column, isGuess: choices.length > 0 };
}

/** A weight for each link that has one. Says which field was taken, and how many links lack it. */
export function readWeights(
  source: Source,
  column: Column | undefined,
  isByChoice: boolean,
): (number | undefined)[] {
  const others = isByChoice ? [] : weightChoices(source).filter((other) => other !== column);
  const alternatives =
    others.length > 0 ? ` --weight can pick ${others.length > 1 ? "one of " : ""}${quoted(others)}.` : "";
  const weights = column ? readAmounts(source, column) : [];
  if (!column) {
    const message = `Every link has weight 1, as ${isByChoice ? "asked" : "no field was recognised as the weight"}.${alternatives}`;
    if (source.isTable && others.length > 0) {
      source.warn(message);
    } else {
      source.note(message);
    }
    return weights;
  }
  source.note(`The weight is the field ${quoted([column])}.${alternatives}`);
  const missing = weights.filter((weight) => weight === undefined).length;
  if (missing > 0) {
    const message = `${thousands(missing)} of ${count(weights.length, "link")} ${missing === 1 ? "has" : "have"} no weight, and got 1.`;
    source.warn(message, source.lineOf(weights.indexOf(undefined)));
  }
  return weights;
}

/** Reads a field that must hold numbers which are finite and not negative. */
export function readAmounts(source: Source, column: Column): (number | undefined)[] {
  const mark = decimalMarkIn(source, column);
  const amounts = new Array<number | undefined>(source.links.from.length).fill(undefined);
  column.values.forEach((text, i) => {
    const value = cellNumber(text, mark);
    if (Number.isNaN(value) && isMissing(text)) {
      return;
    }
    const isMixed = Number.isNaN(value) && isNumeric(text);
    const fault = isMixed
      ? `has another decimal mark than the "${mark}" of the others`
      : isInfinite(text)
        ? "is infinite"
        : faultOfAmount(value);
    if (fault) {
      const otherFields = weightChoices(source).flatMap((other) => (other === column ? [] : other.name));
      throw new WeightError(
        `The value "${excerpt(text)}" of ${quoted([column])} ${fault}, so it cannot be a weight.`,
        source.lineOf(column.links[i]),
        otherFields,
      );
    }
    amounts[column.links[i]] = value;
  });
  return amounts;
}

function decimalMarkIn(source: Source, column: Column): DecimalMark {
  const { mark, doubtful } = decimalMarkOf(column.values);
  if (mark === ",") {
    source.note("Commas in numbers were read as decimal marks.");
  }
  if (doubtful === undefined) {
    return mark ?? ".";
  }

  const [text, line] = [column.values[doubtful].trim(), source.lineOf(column.links[doubtful])];
  if (source.prefersDecimalComma) {
    source.warn(
      `"${text}" was read as ${text.replace(",", ".")}. If its mark separates thousands, save the numbers without one.`,
      line,
    );
    return text.includes(",") ? "," : ".";
  }
  if (!text.includes(",")) {
    return ".";
  }
  throw new InputError(
    `"${text}" could mean ${text.replace(",", ".")} or ${text.replace(",", "")}. Save the numbers with a decimal point and no thousands separator.`,
    line,
  );
}
