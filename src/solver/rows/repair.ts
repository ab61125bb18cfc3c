import { linkOf } from "../../graph/graph.js";
import type { Problem } from "../../problem/problem.js";
import { tidy } from "../../text/numbers.js";
import type { Rounds } from "./rounds.js";
import { type Row, shortfall } from "./row.js";

/** The shares of the time limit after which a repair is tried, and the share that one may take. */
const MOMENTS = [0.25, 0.7];
const BUDGET = 0.2;
const MOST_PASSES = 200;

/**
 * The rounds have no answer until their last. So when time gets short, their weights are patched greedily into one
 * that is not the best but can be used.
 */
export function repairWhenTimeIsShort(rounds: Rounds): void {
  const { run } = rounds;
  const moments = [...MOMENTS];
  const elapsed = (): number => 1 - run.secondsLeft / run.timeLimit;
  rounds.onUnmet = (unmet) => {
    if (!(elapsed() > moments[0])) {
      return;
    }
    moments.shift();
    const until = elapsed() + BUDGET;
    const weights = unmet.map((weight) => (run.problem.integer ? Math.round(weight) : weight));
    const onTarget = new Set(run.problem.targets.flatMap(({ arcs }) => Array.from(arcs, linkOf)));
    for (let pass = 0; pass < MOST_PASSES && elapsed() < until; pass++) {
      let isMet = true;
      for (const group of rounds.rivals.groups) {
        const broken = rounds.rivals.brokenIn(group, weights);
        for (const row of broken) {
          patch(run.problem, row, weights, onTarget);
        }
        isMet &&= broken.length === 0;
      }
      if (isMet) {
        return void run.offer(weights);
      }
    }
  };
}

/** Lowering the target beats many rivals at once, and raising a link that no target uses harms none. */
function patch(
  { links, integer }: Problem,
  row: Row,
  weights: Float64Array,
  onTarget: ReadonlySet<number>,
): void {
  const rank = (i: number): number => (row.coefficients[i] < 0 ? 0 : onTarget.has(row.links[i]) ? 2 : 1);
  let missing = shortfall(row, weights);
  for (const i of [...row.links.keys()].sort((a, b) => rank(a) - rank(b))) {
    if (missing <= 0) {
      break;
    }
    const [link, coefficient] = [row.links[i], row.coefficients[i]];
    const step =
      Math.sign(coefficient) *
      (integer ? Math.ceil(missing / Math.abs(coefficient)) : missing / Math.abs(coefficient));
    const moved = Math.min(Math.max(tidy(weights[link] + step), links.min[link]), links.max[link]);
    missing -= coefficient * (moved - weights[link]);
    weights[link] = moved;
  }
}
