import { perGraph } from "../../graph/graph.js";
import { type Group, groupTargets } from "../../problem/groups.js";
import { graphOf, type Problem } from "../../problem/problem.js";
import { toleranceOf } from "../precision.js";
import type { Run } from "../run.js";
import { DetourSearch } from "./detours.js";
import { type Row, rowOf } from "./row.js";

interface Scope {
  /** How many nodes outside the group a detour may visit. */
  readonly mostNodes?: number;
  /** A row for each arc over which a node is reached too soon, and not only for the worst. */
  readonly everyEntry?: boolean;
}

/** Finds the rows that some weights break. If there are none, the weights meet every target. */
export class Rivals {
  readonly groups: readonly Group[];
  private readonly searchIn = perGraph(DetourSearch);
  private readonly tolerance: (length: number) => number;

  constructor(
    private readonly problem: Problem,
    private readonly run: Run,
  ) {
    this.groups = groupTargets(problem);
    this.tolerance = toleranceOf(problem);
  }

  broken(weights: Float64Array, scope?: Scope): Row[] {
    return this.groups.flatMap((group) => this.brokenIn(group, weights, scope));
  }

  /** For each node of the group that is reached too soon, the row of the worst detour to it. */
  brokenIn(group: Group, weights: Float64Array, { mostNodes, everyEntry }: Scope = {}): Row[] {
    this.run.checkTime();
    const { margin } = this.problem;
    const search = this.searchIn(graphOf(this.problem, group)).search(group, weights, margin, mostNodes);
    const { graph, frontier } = search;
    const matters = (violation: number, arc: number): boolean =>
      violation > this.tolerance(frontier.distance[graph.head(arc)] + margin);

    const worst = new Map<number, number>();
    for (const arc of search.entries) {
      const loss = search.loss(arc, weights);
      const key = everyEntry ? arc : graph.head(arc);
      const other = worst.get(key);
      if (matters(margin - loss, arc) && (other === undefined || loss < search.loss(other, weights))) {
        worst.set(key, arc);
      }
    }
    const rows = Array.from(worst.values(), (arc) => {
      const { rival, stretch } = search.detourOver(arc);
      return rowOf(rival, stretch, margin);
    });

    for (const arc of search.closing) {
      const loss = search.loss(arc, weights);
      if (!matters(Math.abs(loss), arc)) {
        continue;
      }
      const { rival, stretch } = search.detourOver(arc);
      rows.push(loss < 0 ? rowOf(rival, stretch, 0) : rowOf(stretch, rival, 0));
    }
    return rows;
  }
}
