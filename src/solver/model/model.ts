// The solved form. Engines, conflicts and explanations see this, and not the problem as it was written.

import type { Graph } from "../../graph/graph.js";
import { partition, unionOf } from "../../problem/groups.js";
import { measure } from "../../problem/objective.js";
import type { Objective, Routes } from "../../problem/problem.js";
import type { LinkMap } from "./link-map.js";

export interface Model {
  readonly graph: Graph;
  readonly variables: Variables;
  readonly linkMap: LinkMap;
  readonly requirements: readonly Requirement[];
  readonly objective: Objective;
  readonly integer: boolean;
  /** The links' weights as written. They set the size of a tie. */
  readonly writtenWeights: Float64Array;
}

/** What an engine may change. Each column has one entry for each variable. */
export interface Variables {
  readonly written: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** What a change of 1 adds to the total. */
  readonly cost: Float64Array;
  /** The same for the model's own objective. */
  readonly objectiveCost: Float64Array;
}

/** As much of a statement as a message needs. */
export interface Statement {
  readonly line: number;
  readonly name?: string;
}

/** These arcs must lie on shortest routes from the root, or to it, and all others must lose by the margin. */
export interface Requirement extends Routes {
  readonly id: number;
  readonly statement: Statement;
  readonly shape: "path" | "tree";
  readonly margin: number;
  /** Shared by requirements that tie with each other, and so are no rivals. It is the id of the first. */
  readonly tiesWith: number;
}

/** Requirements that tie with each other, as one. */
export interface TiedRoutes extends Routes {
  readonly margin: number;
  readonly members: readonly Requirement[];
}

export function tiedRoutesOf({ requirements }: Model): TiedRoutes[] {
  const sets = partition(requirements, ({ tiesWith }) => tiesWith);
  return sets.map((members) => ({ ...unionOf(members), margin: members[0].margin, members }));
}

export function largestMargin({ requirements }: Model): number {
  return requirements.reduce((most, { margin }) => Math.max(most, margin), 0);
}

/** Each variable moved to the nearest point of its range: the least change that any answer makes. Not always a copy. */
export function valuesInRange({ written, min, max }: Variables): Float64Array {
  let moved = written;
  for (let variable = 0; variable < written.length; variable++) {
    const value = written[variable];
    if (value >= min[variable] && value <= max[variable]) {
      continue;
    }
    if (moved === written) {
      moved = written.slice();
    }
    moved[variable] = value < min[variable] ? min[variable] : max[variable];
  }
  return moved;
}

/** The change by the model's objective. */
export function valueOf({ variables, objective }: Model, values: Float64Array): number {
  return measure(
    { weight: variables.written, cost: variables.objectiveCost },
    values,
    objective === "moves" ? "total" : objective,
  );
}

/** The sum of cost × |change|. */
export function totalOf({ variables }: Model, values: Float64Array): number {
  return measure({ weight: variables.written, cost: variables.cost }, values, "total");
}

export function withVariables(model: Model, variables: Partial<Variables>): Model {
  return { ...model, variables: { ...model.variables, ...variables } };
}

/** The same rules, with the least total at these costs as the objective. */
export function minimizingTotal(model: Model, cost = model.variables.cost): Model {
  return { ...withVariables(model, { cost, objectiveCost: cost }), objective: "total" };
}
