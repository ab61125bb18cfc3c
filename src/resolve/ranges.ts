import { type Place, wholeLine } from "../problem/diagnostic.js";
import type { Draft, Range } from "./draft.js";
import type { Links } from "../problem/problem.js";

/** Folds `weights`, `in`, `fixed` and `only` into one range for each link, and reports those that cannot hold. */
export function resolveRanges(draft: Draft): Pick<Links, "min" | "max"> {
  const { links, options, settings, errors } = draft;
  const usable = checkRange(draft, settings, draft.placeOf(settings.min === undefined ? "max" : "min"));
  const usual = usable ? settings : {};
  const min = new Float64Array(links.count).fill(usual.min ?? 0);
  const max = new Float64Array(links.count).fill(usual.max ?? Infinity);

  for (const [link, own] of options) {
    const range = { min: own.min ?? usual.min, max: own.max ?? usual.max };
    const [weight, place] = [links.weight[link], wholeLine(links.line[link])];
    if (own.fixed) {
      min[link] = max[link] = weight;
      if (weight < (own.min ?? 0) || weight > (own.max ?? Infinity)) {
        errors.add("empty-range", place, `The weight is fixed at ${weight}, outside its own range.`);
      }
    } else if (checkRange(draft, range, place)) {
      min[link] = range.min ?? 0;
      max[link] = range.max ?? Infinity;
    }
  }

  if (!settings.integer && !settings.only) {
    return { min, max };
  }
  for (let link = 0; link < links.count && !errors.full; link++) {
    const weight = links.weight[link];
    if (settings.integer && !Number.isSafeInteger(weight)) {
      errors.add("not-whole", wholeLine(links.line[link]), notWhole("weight", weight));
    }
    if (settings.only === "raise") {
      min[link] = Math.max(min[link], weight);
    }
    if (settings.only === "lower") {
      max[link] = Math.min(max[link], weight);
    }
    if (min[link] > max[link]) {
      const need = settings.only === "raise" ? `fall to ${max[link]}` : `rise to ${min[link]}`;
      const message = `The weight ${weight} must ${need} to be in range, which \`only ${settings.only}\` forbids.`;
      errors.add("empty-range", wholeLine(links.line[link]), message);
    }
  }
  return { min, max };
}

function checkRange({ settings, errors }: Draft, { min = 0, max = Infinity }: Range, place: Place): boolean {
  const broken = [min, max].find((limit) => limit !== Infinity && !Number.isSafeInteger(limit));
  if (min > max) {
    errors.add("empty-range", place, `The range ${min}..${max} is empty.`);
  } else if (settings.integer && broken !== undefined) {
    errors.add("not-whole", place, notWhole("limit", broken));
  } else {
    return true;
  }
  return false;
}

function notWhole(what: string, value: number): string {
  return Number.isInteger(value)
    ? `The ${what} ${value} is too large to be exact under \`weights integer\`.`
    : `The ${what} ${value} is not whole, as \`weights integer\` asks.`;
}
