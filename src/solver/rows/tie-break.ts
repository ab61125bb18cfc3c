import { type Run, UNPROVED_TIE_BREAK } from "../run.js";

/** The total is second to the value, so it gets half as much work as that took, or this much if that is more. */
const LEAST_WORK = 1.5e6;

/** Looks, for a while, for the least total among the answers of the value that is proved. */
export async function breakTie(run: Run, search: () => void): Promise<void> {
  const isFinished = await run.clock.within(Math.max(LEAST_WORK, run.clock.work / 2), () => {
    search();
    return Promise.resolve(true);
  });
  if (!isFinished) {
    run.notes.push(UNPROVED_TIE_BREAK);
  }
}
