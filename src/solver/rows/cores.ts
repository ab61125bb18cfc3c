import type { Variables } from "../model/model.js";
import type { ChangeProgram } from "./change-program.js";
import { roomOf } from "./proofs.js";

/** Move 2v raises variable v, and move 2v + 1 lowers it. */
export const moveOf = (variable: number, lowers: boolean): number => 2 * variable + Number(lowers);
export const variableOf = (move: number): number => move >> 1;

/** Moves, each with the share of some need that it can meet. Every answer makes moves whose shares add up to 1. */
export type Core = ReadonlyMap<number, number>;

/** How far each move is picked, from 0 to 1. */
export type Shares = Float64Array;

/** Rounding a share up keeps the core valid, and spares HiGHS coefficients of every size. */
const SHARE_STEPS = 16;

/** Why the program is infeasible while only the `open` variables may move. */
export function coreOf(program: ChangeProgram, open: ReadonlySet<number>, { min, max }: Variables): Core {
  const ranges = { start: program.space.start, min, max };
  const isCandidate = (variable: number, slope: number): boolean =>
    !open.has(variable) && roomOf(ranges, variable, slope) > 0;
  const core = new Map<number, number>();

  // Where only whole values fail there is no sum to show it, and any move that helps a row may be the one.
  if (!program.contradiction) {
    for (const { variables, coefficients } of program.rows) {
      variables.forEach((variable, i) => {
        if (isCandidate(variable, coefficients[i])) {
          core.set(moveOf(variable, coefficients[i] < 0), 1);
        }
      });
    }
    return core;
  }

  let { need } = program.contradiction;
  const gains = new Map<number, number>();
  for (const [variable, slope] of program.contradiction.slopes) {
    const gain = Math.abs(slope) * roomOf(ranges, variable, slope);
    if (isCandidate(variable, slope)) {
      gains.set(moveOf(variable, slope < 0), gain);
    } else {
      need -= gain;
    }
  }
  for (const [move, gain] of gains) {
    core.set(move, Math.min(1, Math.ceil((SHARE_STEPS * gain) / need) / SHARE_STEPS));
  }
  return core;
}
