import { perGraph } from "../../graph/graph.js";
import { graphOf } from "../../problem/problem.js";
import type { Clock } from "../clock.js";
import { type Model, type TiedRoutes, tiedRoutesOf } from "../model/model.js";
import { toleranceOf } from "../model/precision.js";
import { countLinks, type Row } from "../model/row.js";
import { type Detour, DetourSearch } from "./detours.js";

export interface Scope {
  /** How many nodes outside the routes a detour may visit. */
  readonly mostNodes?: number;
  /** A row for each arc over which a node is reached too soon, and not only for the worst. */
  readonly everyEntry?: boolean;
}

/** A rival that should be longer than its stretch by `least`, and is not. */
export interface Violation extends Detour {
  readonly least: number;
}

/** Finds the rows that some values break. If there are none, they meet every requirement. */
export class Rivals {
  readonly sets: readonly TiedRoutes[];
  private readonly searchIn = perGraph(DetourSearch);
  private readonly tolerance: (length: number) => number;

  constructor(
    readonly model: Model,
    private readonly clock: Clock,
  ) {
    this.sets = tiedRoutesOf(model);
    this.tolerance = toleranceOf(model);
  }

  broken(values: Float64Array, scope?: Scope): Row[] {
    const weights = this.model.linkMap.weightsOf(values);
    return this.sets.flatMap((routes) => this.brokenIn(routes, weights, scope));
  }

  /** Takes the links' weights, not the variables' values. */
  brokenIn(routes: TiedRoutes, weights: Float64Array, scope?: Scope): Row[] {
    const { linkMap } = this.model;
    return Array.from(this.violationsIn(routes, weights, scope), ({ rival, stretch, least }) => {
      this.clock.check();
      return linkMap.rowOf(countLinks(rival, stretch), least);
    });
  }

  /** For each node of the routes that is reached too soon, the worst detour to it; and each tie that fails. */
  *violationsIn(routes: TiedRoutes, weights: Float64Array, scope: Scope = {}): Generator<Violation> {
    this.clock.check();
    const { margin } = routes;
    const search = this.searchIn(graphOf(this.model, routes)).search(
      routes,
      weights,
      margin,
      scope.mostNodes,
    );
    const { graph, frontier } = search;
    const matters = (violation: number, arc: number): boolean =>
      violation > this.tolerance(frontier.distance[graph.head(arc)] + margin);

    const worst = new Map<number, number>();
    for (const arc of search.entries) {
      const loss = search.loss(arc, weights);
      const key = scope.everyEntry ? arc : graph.head(arc);
      const other = worst.get(key);
      if (matters(margin - loss, arc) && (other === undefined || loss < search.loss(other, weights))) {
        worst.set(key, arc);
      }
    }
    for (const arc of worst.values()) {
      const { rival, stretch } = search.detourOver(arc);
      yield { rival, stretch, least: margin };
    }

    for (const arc of search.closing) {
      const loss = search.loss(arc, weights);
      if (matters(Math.abs(loss), arc)) {
        const { rival, stretch } = search.detourOver(arc);
        yield loss < 0 ? { rival, stretch, least: 0 } : { rival: stretch, stretch: rival, least: 0 };
      }
    }
  }
}
