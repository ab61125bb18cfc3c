import { linkOf } from "../../graph/graph.js";
import type { Links } from "../../problem/problem.js";
import { contradictionIn } from "./contradiction.js";
import type { Model } from "./rounds.js";

/** Move 2l raises link l, and move 2l + 1 lowers it. */
export const moveOf = (link: number, lowers: boolean): number => 2 * link + Number(lowers);

/** Moves, each with the share of some need that it can meet. Every answer makes moves whose shares add up to 1. */
export type Core = ReadonlyMap<number, number>;

/** Rounding a share up keeps the core valid, and spares HiGHS coefficients of every size. */
const SHARE_STEPS = 16;

/** Why the model is infeasible while only the `open` links may move. */
export function coreOf(model: Model, open: ReadonlySet<number>, { min, max }: Links): Core {
  const { start } = model.frame;
  const room = (move: number): number => Math.abs((move & 1 ? min : max)[linkOf(move)] - start[linkOf(move)]);
  const isCandidate = (move: number): boolean => !open.has(linkOf(move)) && room(move) > 0;

  const contradiction = contradictionIn(model);
  if (!contradiction) {
    const moves = model.rows.flatMap((row) =>
      row.links.map((link, i) => moveOf(link, row.coefficients[i] < 0)),
    );
    return new Map(moves.filter(isCandidate).map((move) => [move, 1]));
  }

  let { need } = contradiction;
  const gains = new Map<number, number>();
  for (const [link, slope] of contradiction.slopes) {
    const move = moveOf(link, slope < 0);
    if (isCandidate(move)) {
      gains.set(move, Math.abs(slope) * room(move));
    } else {
      need -= Math.abs(slope) * room(move);
    }
  }
  const share = (gain: number): number => Math.min(1, Math.ceil((SHARE_STEPS * gain) / need) / SHARE_STEPS);
  return new Map(Array.from(gains, ([move, gain]) => [move, share(gain)]));
}
