import { lostPrecision } from "../run.js";
import type { Model } from "./rounds.js";
import { shortfall } from "./row.js";

/** A sum of rows, and so itself a rule: Σ slope × (new weight − start) ≥ `need`. */
export interface Contradiction {
  readonly slopes: ReadonlyMap<number, number>;
  readonly need: number;
}

/**
 * After a model has proved infeasible: the sum of rows that its ranges cannot keep (Farkas's lemma).
 * Undefined if HiGHS gives none, or one that does not stand up to checking.
 */
export function contradictionIn(model: Model): Contradiction | undefined {
  const multipliers = model.program.ray;
  if (!multipliers) {
    return undefined;
  }
  const { start, min, max } = model.frame;
  const noise = 1e-9 * multipliers.reduce((most, multiplier) => Math.max(most, Math.abs(multiplier)), 0);

  const slopes = new Map<number, number>();
  let need = 0;
  model.rows.forEach((row, i) => {
    const multiplier = Math.abs(multipliers[i]);
    if (multiplier <= noise) {
      return;
    }
    need += multiplier * shortfall(row, start);
    row.links.forEach((link, j) =>
      slopes.set(link, (slopes.get(link) ?? 0) + multiplier * row.coefficients[j]),
    );
  });

  let reach = 0;
  let rounding = 0;
  for (const [link, slope] of slopes) {
    rounding += 1e-14 * Math.abs(slope) * start[link];
    if (Math.abs(slope) <= noise) {
      slopes.delete(link);
    } else {
      reach += slope * ((slope > 0 ? max : min)[link] - start[link]);
    }
  }
  return reach + rounding < need ? { slopes, need } : undefined;
}

/** The links whose limits may be to blame for an infeasible model. A proof that fails its check means that rounding is. */
export function suspectsIn(model: Model): number[] {
  const contradiction = contradictionIn(model);
  if (model.program.ray && !contradiction) {
    throw lostPrecision();
  }
  return [...(contradiction?.slopes ?? model.columns).keys()];
}
