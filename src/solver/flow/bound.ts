import type { Circulation } from "./circulation.js";

/**
 * By duality, no weights cost less than this above the start, in the file's own units. It takes from the search
 * only the flow, checks that this is a circulation, and prices it at the real costs, not the rounded capacities.
 */
export function boundFrom({ costs, flow, potential }: Circulation): number {
  const { graph, variables, unitsPerCost } = costs;
  const carrying: number[] = [];
  const surplus = new Float64Array(graph.nodeCount);
  // A capacity may have been rounded up. Scaling the whole flow down keeps it a circulation, and within the real costs.
  let share = 1;
  for (let link = 0; link < flow.length; link++) {
    if (flow[link] === 0) {
      continue;
    }
    carrying.push(link);
    surplus[graph.from[link]] -= flow[link];
    surplus[graph.to[link]] += flow[link];
    const withinCapacity = Math.min(Math.abs(flow[link]), costs.capacity(link));
    share = Math.min(share, variables.cost[link] / (withinCapacity / unitsPerCost));
  }
  if (carrying.some((link) => surplus[graph.from[link]] !== 0 || surplus[graph.to[link]] !== 0)) {
    return 0;
  }

  let gain = 0;
  for (const link of carrying) {
    const arc = 2 * link + (flow[link] < 0 ? 1 : 0);
    // Around a circulation any potentials cancel. These keep each term small, so that none is lost to rounding.
    const rise = potential[graph.head(arc)] - potential[graph.tail(arc)];
    const amount = Math.abs(flow[link]);
    const capacity = costs.capacity(link);
    if (amount <= capacity) {
      gain += ((share * amount) / unitsPerCost) * (rise - costs.soft(arc));
    } else {
      const beyond = (share * amount) / unitsPerCost - variables.cost[link];
      gain += variables.cost[link] * (rise - costs.soft(arc));
      gain += beyond * (rise - (beyond > 0 ? costs.hard(arc) : costs.soft(arc)));
    }
  }
  return gain / costs.unitsPerWeight;
}
