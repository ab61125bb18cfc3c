// The messages of the Plans tab. The panel gets these types through messages.ts.

import type { PlanObjective } from "../report/plans.js";

export interface PlanView {
  readonly objective: PlanObjective;
  readonly title: string;
  /** One for each plan's objective, in the order of the plans. Empty without an answer. */
  readonly figures: readonly { readonly text: string; readonly isBest: boolean }[];
  /** Whether it is proved, or why there is no answer. */
  readonly remark: string;
  readonly isProved: boolean;
  /** Whether its answer is the result in the panel. */
  readonly isChosen: boolean;
}

export interface PlansView {
  /** All four, finished or not. */
  readonly plans: readonly PlanView[];
  readonly note: string;
  readonly isStale: boolean;
}

export type PlanRequest =
  { readonly type: "plans" | "report" } | { readonly type: "choosePlan"; readonly objective: PlanObjective };
