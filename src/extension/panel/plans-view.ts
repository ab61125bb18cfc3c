import { SAME_VALUE } from "../../problem/tolerances.js";
import {
  COSTS_NOTE,
  figureText,
  hasSameChanges,
  type Plan,
  PLAN_OBJECTIVES,
  PLAN_TITLES,
  type PlanObjective,
  proofText,
} from "../../report/plans.js";
import type { Solution } from "../../report/solution.js";
import type { KeptPlans } from "../kept-plans.js";
import type { PlansView, PlanView } from "../messages.js";
import type { Session } from "../session.js";

const lastViews = new WeakMap<KeptPlans, { readonly shown?: Solution; readonly view: PlansView }>();

/** The same object until something in it changes. */
export function plansView({ plans: kept, document, result, freshness }: Session): PlansView | null {
  if (!kept) {
    return null;
  }
  const isStale = !kept.plansFor(document.getText());
  const shown = freshness === "stale" ? undefined : result?.solution;
  const last = lastViews.get(kept);
  if (last?.view.isStale === isStale && last.shown === shown) {
    return last.view;
  }
  const view = {
    plans: PLAN_OBJECTIVES.map((objective) => planView(objective, kept, shown)),
    note: kept.found.hasCosts ? COSTS_NOTE : "",
    isStale,
  };
  lastViews.set(kept, { shown, view });
  return view;
}

function planView(objective: PlanObjective, { found, isGrowing }: KeptPlans, shown?: Solution): PlanView {
  const plan = found.plans.find((each) => each.objective === objective);
  const common = { objective, title: PLAN_TITLES[objective] };
  if (!plan?.figures) {
    return { ...common, figures: [], remark: whyNoAnswer(plan, isGrowing), isProved: false, isChosen: false };
  }
  const { figures, solution, status } = plan;
  const isBest = (column: PlanObjective): boolean =>
    found.plans.every((other) => figures[column] <= (other.figures?.[column] ?? Infinity) * (1 + SAME_VALUE));
  return {
    ...common,
    figures: PLAN_OBJECTIVES.map((column) => ({ text: figureText(figures, column), isBest: isBest(column) })),
    remark: proofText(plan),
    isProved: status === "optimal",
    isChosen: shown?.value !== undefined && shown.objective === objective && hasSameChanges(shown, solution),
  };
}

function whyNoAnswer(plan: Plan | undefined, isGrowing: boolean): string {
  if (!plan) {
    return isGrowing ? "To come…" : "Stopped before it had an answer.";
  }
  return plan.status === "infeasible" ? "The targets conflict. Solve to see why." : (plan.reason ?? "");
}
