import { anyAnswer } from "../local/goals.js";
import { LocalSearch } from "../local/local-search.js";
import { isCapped } from "../model/model.js";
import type { ChangeProgram } from "./change-program.js";
import type { Rounds } from "./rounds.js";

/** The first repair comes after this many seconds, or this share of the time limit if that is sooner. */
const FIRST_MOMENT = { seconds: 0.8, share: 0.25 };
/** A repair may take as long as all before it did. If it fails, the next waits until this many times its start. */
const NEXT_MOMENT = 4;

/**
 * The rounds have no answer until their last. So if they take long, and time is limited, a local search turns their
 * values into an answer that is not the best but can be used.
 */
export function repairWhileWaiting(rounds: Rounds, program: ChangeProgram): void {
  const { run } = rounds;
  const { clock, model } = run;
  if (clock.limit === Infinity || isCapped(model)) {
    return;
  }
  const started = clock.milliseconds;
  const elapsed = (): number => (clock.milliseconds - started) / 1000;
  let moment = Math.min(FIRST_MOMENT.seconds, FIRST_MOMENT.share * clock.limit);
  rounds.onUnmet = (values) => {
    const now = elapsed();
    if (now > moment && !run.best) {
      moment = NEXT_MOMENT * now;
      new LocalSearch(run, anyAnswer(run), program.rows, values).takeTurn(() => elapsed() < 2 * now);
    }
  };
}
