import type { Analysis } from "../language/parse.js";
import type { Solution } from "../report/solution.js";
import type { RolloutOptions } from "../rollout/rollout.js";

/** What a report is of. */
export interface Solved {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly analysis: Analysis;
  readonly solution: Solution;
  readonly rolloutOptions?: RolloutOptions;
}

/** One part of the page, or undefined if it has nothing to say. */
export type Section = (solved: Solved) => HTMLElement | undefined;
