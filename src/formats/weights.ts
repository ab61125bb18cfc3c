import type { Advice } from "../text/advice.js";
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
import { type Column, keyOf, type RawNetwork } from "./raw-network.js";
import { NOT_WEIGHTS, WEIGHT_NAMES } from "./vocabulary.js";

/** How many values decide whether a field is numeric. */
const SAMPLE_SIZE = 200;

function isMostlyNumeric({ values }: Column): boolean {
  const given = values.filter((value) => !isMissing(value)).slice(0, SAMPLE_SIZE);
  const numbers = given.filter((value) => isNumeric(value) || isInfinite(value));
  return given.length > 0 && 2 * numbers.length >= given.length;
}

/** The fields that could be the weight. */
export const weightChoices = ({ columns }: RawNetwork): Column[] =>
  [...columns.values()].filter((column) => !NOT_WEIGHTS.test(keyOf(column.name)) && isMostlyNumeric(column));

const quoted = (columns: readonly Column[]): string => list(columns.map(({ name }) => `"${excerpt(name)}"`));

const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);

/** Finds a field by its name in any spelling, or a column of a table without a header by its number. */
function findField({ columns }: RawNetwork, name: string): Column | undefined {
  const keys = [keyOf(name), `column${name}`];
  return columns.get(name) ?? [...columns.values()].find((column) => keys.includes(keyOf(column.name)));
}

/** "linkCost (km)" has the words link, cost and km. */
const wordsIn = (name: string): string[] => name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u).map(keyOf);

/** The field that the user named, or the format prescribes, or its name suggests. `isGuess` if another would do as well. */
export function chooseWeightField(
  raw: RawNetwork,
  wanted: string | undefined,
): { column?: Column; isGuess: boolean } {
  if (wanted?.toLowerCase() === "none") {
    return { isGuess: false };
  }
  const named = findField(raw, wanted ?? raw.weightField ?? "weight");
  if (named) {
    return { column: named, isGuess: false };
  }

  const choices = weightChoices(raw);
  if (wanted !== undefined) {
    const hint =
      choices.length > 0 ? `Their numeric fields are ${quoted(choices)}.` : "They have no numeric fields.";
    throw new InputError(`The links have no field "${excerpt(wanted)}". ${hint}`);
  }
  const likely = WEIGHT_NAMES.flatMap((name) => [
    ...choices.filter((column) => keyOf(column.name) === name),
    ...choices.filter((column) => name.length > 3 && wordsIn(column.name).includes(name)),
  ]);
  if (likely.length > 0) {
    return { column: likely[0], isGuess: new Set(likely).size > 1 };
  }
  // In a drawing, numbers on the links are their weights.
  const label = choices.find(({ name }) => keyOf(name) === "label");
  const onlyChoice = raw.isTable && choices.length === 1 ? choices[0] : undefined;
  return { column: label ?? onlyChoice, isGuess: choices.length > 0 };
}

/** A weight for each link that has one. Says which field was taken, and how many links lack it. */
export function readWeights(
  raw: RawNetwork,
  column: Column | undefined,
  isUsersChoice: boolean,
): (number | undefined)[] {
  const advice = isUsersChoice ? undefined : adviceOnOtherFields(raw, column);
  if (!column) {
    const reason = isUsersChoice ? "asked" : "no field was recognised as the weight";
    const fact = `Every link has weight 1, as ${reason}.`;
    if (raw.isTable && advice) {
      raw.warn(fact, undefined, advice);
    } else {
      raw.note(fact, undefined, advice);
    }
    return [];
  }

  const weights = readAmounts(raw, column, "a weight", {
    option: "weight",
    fields: namesOf(weightChoices(raw).filter((other) => other !== column)),
    commandLine:
      "Correct it, pick another field with --weight FIELD, or leave the weights out with --weight none.",
  });
  raw.note(`The weight is the field ${quoted([column])}.`, undefined, advice);
  const missing = weights.filter((weight) => weight === undefined).length;
  if (missing > 0) {
    const fact = `${thousands(missing)} of ${count(weights.length, "link")} ${missing === 1 ? "has" : "have"} no weight, and got 1.`;
    raw.warn(fact, raw.lineOf(weights.indexOf(undefined)));
  }
  return weights;
}

function adviceOnOtherFields(raw: RawNetwork, taken: Column | undefined): Advice | undefined {
  const others = weightChoices(raw).filter((other) => other !== taken);
  if (others.length === 0) {
    return undefined;
  }
  return {
    option: "weight",
    fields: namesOf(others),
    commandLine: `--weight can pick ${others.length > 1 ? "one of " : ""}${quoted(others)}.`,
  };
}

/** Reads a field that must hold numbers which are finite and not negative. An error says what they are for: "a weight". */
export function readAmounts(
  raw: RawNetwork,
  column: Column,
  purpose: string,
  advice?: Advice,
): (number | undefined)[] {
  const mark = decimalMarkIn(raw, column);
  const amounts = new Array<number | undefined>(raw.links.from.length).fill(undefined);
  column.values.forEach((text, i) => {
    const value = cellNumber(text, mark);
    if (Number.isNaN(value) && isMissing(text)) {
      return;
    }
    const fault = faultOfCell(text, value, mark);
    if (fault) {
      throw new InputError(
        `The value "${excerpt(text)}" of ${quoted([column])} ${fault}, so it cannot be ${purpose}.`,
        raw.lineOf(column.links[i]),
        advice,
      );
    }
    amounts[column.links[i]] = value;
  });
  return amounts;
}

function faultOfCell(text: string, value: number, mark: DecimalMark): string | undefined {
  if (Number.isNaN(value) && isNumeric(text)) {
    return `has another decimal mark than the "${mark}" of the others`;
  }
  return isInfinite(text) ? "is infinite" : faultOfAmount(value);
}

function decimalMarkIn(raw: RawNetwork, column: Column): DecimalMark {
  const { mark, ambiguous } = decimalMarkOf(column.values);
  if (mark === ",") {
    raw.note("Commas in numbers were read as decimal marks.");
  }
  if (ambiguous === undefined) {
    return mark ?? ".";
  }

  const text = column.values[ambiguous].trim();
  const line = raw.lineOf(column.links[ambiguous]);
  if (raw.prefersDecimalComma) {
    raw.warn(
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
