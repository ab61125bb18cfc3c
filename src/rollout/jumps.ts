// Orders the changes of costs, and inserts costs in between where a change in one go could loop packets.
//
// A change of 1 is always safe, and a change is no safer for being larger (Francois, Shand and Bonaventure 2007).
// So for one interface, the longest safe jumps are the fewest (Clad and others 2014). The best order among several
// interfaces is a hard problem, so this tries a few.

import type { LoopFinder } from "./loops.js";

/** Sets the cost of one interface. */
export interface Jump {
  readonly link: number;
  readonly old: number;
  readonly new: number;
}

/** Safe jumps from one set of costs to another. `check` is called often, and may throw to end the work. */
export function planJumps(
  finder: LoopFinder,
  start: Float64Array,
  goal: Float64Array,
  check: () => void,
): Jump[] {
  const forward = (): Walk => new Walk(finder, start, goal, check);
  const backward = (): Walk => new Walk(finder, goal, start, check);
  const plans = [
    () => easiestFirst(forward()),
    () => reversed(easiestFirst(backward())),
    () => inOrder(forward()),
    () => reversed(inOrder(backward())),
  ];
  const fewestPossible = forward().unfinished.length;
  let best: Jump[] | undefined;
  for (const plan of plans) {
    const jumps = plan();
    if (!best || jumps.length < best.length) {
      best = jumps;
    }
    if (best.length === fewestPossible) {
      break;
    }
  }
  return best ?? [];
}

/** A jump is as safe one way as the other. */
export function reversed<Step extends Omit<Jump, "link">>(steps: readonly Step[]): Step[] {
  return steps.map((step) => ({ ...step, old: step.new, new: step.old })).reverse();
}

/** Makes each change that is safe in one go, as those often make others safe. */
function easiestFirst(walk: Walk): Jump[] {
  for (let open = walk.unfinished; open.length > 0; open = walk.unfinished) {
    for (const link of open) {
      walk.finishIfSafe(link);
    }
    if (walk.unfinished.length === open.length) {
      walk.jumpFarthest(open[0]);
    }
  }
  return walk.jumps;
}

function inOrder(walk: Walk): Jump[] {
  for (let open = walk.unfinished; open.length > 0; open = walk.unfinished) {
    walk.jumpFarthest(open[0]);
  }
  return walk.jumps;
}

/** The costs on their way to the goal. */
class Walk {
  readonly jumps: Jump[] = [];
  private costs: Float64Array;
  /** The destination that last held each link back. It is the likeliest to do so again. */
  private readonly obstacles = new Map<number, number>();

  constructor(
    private readonly finder: LoopFinder,
    start: Float64Array,
    private readonly goal: Float64Array,
    private readonly check: () => void,
  ) {
    this.costs = start;
  }

  get unfinished(): number[] {
    return [...this.goal.keys()].filter((link) => this.costs[link] !== this.goal[link]);
  }

  finishIfSafe(link: number): void {
    const cost = this.goal[link];
    const obstacle = this.destinationsAtRisk(link).find((destination) =>
      this.loopTest(link, destination)(cost),
    );
    if (obstacle === undefined) {
      this.jump(link, cost);
    } else {
      this.obstacles.set(link, obstacle);
    }
  }

  jumpFarthest(link: number): void {
    const now = this.costs[link];
    let farthest = this.goal[link];
    for (const destination of this.destinationsAtRisk(link)) {
      const canLoop = this.loopTest(link, destination);
      if (canLoop(farthest)) {
        farthest = lastSafe(now + Math.sign(farthest - now), farthest, canLoop);
        this.obstacles.set(link, destination);
      }
    }
    this.jump(link, farthest);
  }

  private jump(link: number, cost: number): void {
    this.jumps.push({ link, old: this.costs[link], new: cost });
    this.costs = this.costs.with(link, cost);
  }

  private destinationsAtRisk(link: number): number[] {
    const atItsLowest = this.costs.with(link, Math.min(this.costs[link], this.goal[link]));
    const destinations = this.finder.destinationsBy(link, atItsLowest);
    const obstacle = this.obstacles.get(link);
    return destinations.sort((a, b) => Number(b === obstacle) - Number(a === obstacle));
  }

  /** Tells whether a jump from the link's present cost to another can loop packets for this destination. */
  private loopTest(link: number, destination: number): (cost: number) => boolean {
    const { finder, costs } = this;
    this.check();
    const before = finder.viewOf(destination, costs);
    return (cost) => finder.canLoop(destination, before, finder.viewOf(destination, costs.with(link, cost)));
  }
}

/** Bisects between a safe cost and one that is not, whichever of them is larger. */
function lastSafe(safe: number, unsafe: number, canLoop: (cost: number) => boolean): number {
  while (Math.abs(unsafe - safe) > 1) {
    const middle = safe + Math.trunc((unsafe - safe) / 2);
    if (canLoop(middle)) {
      unsafe = middle;
    } else {
      safe = middle;
    }
  }
  return safe;
}
