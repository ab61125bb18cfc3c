import { lengthOf, perGraph } from "../../graph/graph.js";
import { graphOf } from "../../problem/problem.js";
import { medianOf } from "../../problem/ties.js";
import { NO_ROOM_TO_SPARE } from "../../problem/tolerances.js";
import { Clock } from "../clock.js";
import { type Model, type Statement, type TiedRoutes, tiedRoutesOf } from "../model/model.js";
import { countLinks } from "../model/row.js";
import { type Detour, DetourSearch } from "../rivals/detours.js";
import { Rivals } from "../rivals/rivals.js";
import { tightDetours } from "./tight-detours.js";

/** Why a variable must change. Arcs are in the order of travel. */
export type Cause =
  | { readonly kind: "range" }
  | ({ readonly kind: "rival" | "tie"; readonly statements: readonly Statement[] } & Detour);

/** Links that may be scanned in undoing changes one at a time: about a second's work. */
const UNDO_BUDGET = 2e7;

/**
 * Says for each changed variable which statements would fail without it, and by which rival. One search for each
 * set of routes finds nearly all causes: a change is needed when it helps in a rule that has no room to spare.
 */
export function findReasons(
  model: Model,
  values: Float64Array,
  isOverdue: () => boolean,
): { reasons: ReadonlyMap<number, readonly Cause[]>; isComplete: boolean } {
  const finder = new CauseFinder(model, values);
  const reasons = finder.causes;
  if (reasons.size === 0) {
    return { reasons, isComplete: true };
  }

  const sets = tiedRoutesOf(model);
  for (const routes of sets) {
    if (isOverdue()) {
      return { reasons, isComplete: false };
    }
    finder.addTightRules(routes);
  }

  const unexplained = [...reasons.keys()].filter((variable) => reasons.get(variable)?.length === 0);
  const affordable = Math.ceil(UNDO_BUDGET / (sets.length * model.graph.linkCount));
  for (const variable of unexplained.slice(0, affordable)) {
    if (isOverdue()) {
      return { reasons, isComplete: false };
    }
    finder.addByUndoing(variable);
  }
  return { reasons, isComplete: true };
}

class CauseFinder {
  /** Has an entry for each variable that changes. */
  readonly causes = new Map<number, Cause[]>();
  private readonly weights: Float64Array;
  private readonly searchIn = perGraph(DetourSearch);
  private rivals?: Rivals;

  constructor(
    private readonly model: Model,
    private readonly values: Float64Array,
  ) {
    this.weights = model.linkMap.weightsOf(values);
    const { written, min, max } = model.variables;
    written.forEach((old, variable) => {
      if (values[variable] !== old) {
        const wasInRange = old >= min[variable] && old <= max[variable];
        this.causes.set(variable, wasInRange ? [] : [{ kind: "range" }]);
      }
    });
  }

  /** Gives each variable at most one cause from these routes. */
  addTightRules(routes: TiedRoutes): void {
    const { model, weights, values, causes } = this;
    const { linkMap, variables } = model;
    const explained = new Set<number>();
    const isWanted = (variable: number): boolean => causes.has(variable) && !explained.has(variable);

    function attribute(detour: Detour, kind: "rival" | "tie"): void {
      const row = linkMap.rowOf(countLinks(detour.rival, detour.stretch), 0);
      let cause: Cause | undefined;
      row.variables.forEach((variable, i) => {
        const helps = row.coefficients[i] * (values[variable] - variables.written[variable]) > 0;
        if (isWanted(variable) && (helps || kind === "tie")) {
          cause ??= causeOf(routes, detour, kind);
          causes.get(variable)?.push(cause);
          explained.add(variable);
        }
      });
    }

    const { margin } = routes;
    const size = lengthOf(routes.arcs, weights) + medianOf(model.writtenWeights);
    const tolerance = model.integer ? 0 : NO_ROOM_TO_SPARE * size;
    const search = this.searchIn(graphOf(model, routes)).search(routes, weights, margin + tolerance);
    for (const arc of search.closing) {
      attribute(search.detourOver(arc), "tie");
    }
    const isWantedLink = (link: number): boolean => isWanted(linkMap.variableOf(link));
    for (const detour of tightDetours(search, weights, { margin, tolerance }, isWantedLink)) {
      attribute(detour, "rival");
    }
  }

  /** For a change that goes past what any one rule needs, as rounding to whole weights can make it. */
  addByUndoing(variable: number): void {
    const { model, values } = this;
    this.rivals ??= new Rivals(model, new Clock());
    const undone = model.linkMap.weightsOf(values.with(variable, model.variables.written[variable]));
    for (const routes of this.rivals.sets) {
      const [violation] = this.rivals.violationsIn(routes, undone);
      if (violation) {
        this.causes.get(variable)?.push(causeOf(routes, violation, "rival"));
      }
    }
  }
}

function causeOf({ members, inward }: TiedRoutes, { rival, stretch }: Detour, kind: "rival" | "tie"): Cause {
  return {
    kind,
    statements: members.map(({ statement }) => statement),
    stretch: inward ? stretch.toReversed() : stretch,
    rival: inward ? rival.toReversed() : rival,
  };
}
