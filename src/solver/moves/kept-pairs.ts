import { type Graph, lengthOf } from "../../graph/graph.js";
import { partition } from "../../problem/groups.js";
import { WHOLE } from "../../problem/tolerances.js";
import { type Clock, searchWork } from "../clock.js";
import type { Rule, Violation } from "../model/model.js";
import type { OtherPairs } from "../model/other-pairs.js";

/** Comparing a source's routes takes two searches and several passes over their arcs. */
export const workForASource = (graph: Graph): number => 5 * searchWork(graph);

/** The rule that these pairs keep exactly the shortest routes that they have today. */
export class KeptPairs implements Rule {
  private readonly bySource: number[][];

  constructor(
    private readonly pairs: OtherPairs,
    kept: readonly number[],
    private readonly clock: Clock,
    private readonly graph: Graph,
  ) {
    this.bySource = partition(kept, (pair) => pairs.sourceOf(pair));
  }

  *violations(weights: Float64Array): Generator<Violation> {
    for (const kept of this.bySource) {
      this.clock.spend(workForASource(this.graph));
      for (const violation of this.pairs.violations(kept, weights)) {
        // Between whole weights, rounding can make a tie look broken.
        const { rival, stretch, least } = violation;
        if (lengthOf(stretch, weights) + least - lengthOf(rival, weights) > WHOLE / 10) {
          yield violation;
        }
      }
    }
  }
}
