import { type Place, wholeLine } from "../problem/diagnostic.js";
import type { Links } from "../problem/problem.js";
import type { Draft } from "./draft.js";
import type { Range } from "./written.js";

type Ranges = Pick<Links, "min" | "max">;

/** Folds `weights`, `in`, `fixed` and `only` into one range for each link, and reports those that cannot hold. */
export function resolveRanges(draft: Draft): Ranges {
  const ranges = writtenRanges(draft);
  const { links, settings, errors } = draft;
  if (!settings.integer && !settings.only) {
    return ranges;
  }
  for (let link = 0; link < links.count && !errors.full; link++) {
    const weight = links.weight[link];
    if (settings.integer && !Number.isSafeInteger(weight)) {
      errors.add("not-whole", wholeLine(links.line[link]), notWhole("weight", weight));
    }
    if (settings.only) {
      applyOnly(draft, ranges, link);
    }
  }
  return ranges;
}

/** The ranges that `weights`, `in` and `fixed` give. One that has an error is left out. */
function writtenRanges(draft: Draft): Ranges {
  const { links, options, settings, errors } = draft;
  const placeOfUsual = draft.placeOf(settings.min === undefined ? "max" : "min");
  const isUsualSound = checkRange(draft, settings, placeOfUsual);
  const usual: Range = isUsualSound ? settings : {};
  const min = new Float64Array(links.count).fill(usual.min ?? 0);
  const max = new Float64Array(links.count).fill(usual.max ?? Infinity);

  for (const [link, own] of options) {
    const weight = links.weight[link];
    const place = wholeLine(links.line[link]);
    if (own.fixed) {
      min[link] = weight;
      max[link] = weight;
      if (weight < (own.min ?? 0) || weight > (own.max ?? Infinity)) {
        errors.add("empty-range", place, `The weight is fixed at ${weight}, outside its own range.`);
      }
      continue;
    }
    const range = { min: own.min ?? usual.min, max: own.max ?? usual.max };
    const isSound = checkRange(draft, range, place);
    if (isSound) {
      min[link] = range.min ?? 0;
      max[link] = range.max ?? Infinity;
    }
  }
  return { min, max };
}

function applyOnly({ links, settings, errors }: Draft, { min, max }: Ranges, link: number): void {
  const weight = links.weight[link];
  if (settings.only === "raise") {
    min[link] = Math.max(min[link], weight);
  } else if (settings.only === "lower") {
    max[link] = Math.min(max[link], weight);
  }
  if (min[link] > max[link]) {
    const need = settings.only === "raise" ? `fall to ${max[link]}` : `rise to ${min[link]}`;
    const message = `The weight ${weight} must ${need} to be in range, which \`only ${settings.only}\` forbids.`;
    errors.add("empty-range", wholeLine(links.line[link]), message);
  }
}

/** Reports what is wrong with a range, and says whether it can be used. */
function checkRange({ settings, errors }: Draft, { min = 0, max = Infinity }: Range, place: Place): boolean {
  if (min > max) {
    errors.add("empty-range", place, `The range ${min}..${max} is empty.`);
    return false;
  }
  const inexact = [min, max].find((limit) => limit !== Infinity && !Number.isSafeInteger(limit));
  if (settings.integer && inexact !== undefined) {
    errors.add("not-whole", place, notWhole("limit", inexact));
    return false;
  }
  return true;
}

function notWhole(what: string, value: number): string {
  if (Number.isInteger(value)) {
    return `The ${what} ${value} is too large to be exact under \`weights integer\`.`;
  }
  return `The ${what} ${value} is not whole, as \`weights integer\` asks.`;
}
