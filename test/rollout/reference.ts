// A loop check that shares nothing with the product. It lists every simple route, and tries every set of routers that
// may have learnt of a step.

/** Each link is `{ from, to, weight, twoWay }`. An interface is one direction of one. */
export function interfacesOf({ links }) {
  return links.flatMap(({ from, to, twoWay }, link) => [
    { link, from, to },
    ...(twoWay ? [{ link, from: to, to: from }] : []),
  ]);
}

export class Reference {
  constructor(network) {
    this.network = network;
    this.interfaces = interfacesOf(network);
    const names = new Set(this.interfaces.flatMap(({ from, to }) => [from, to]));
    this.routers = [...names].filter((name) => !network.lans.includes(name));
    this.routes = new Map(this.routers.map((router) => [router, this.routesFrom([router], [])]));
  }

  costsOf(weights) {
    return this.interfaces.map(({ link }) => weights[link]);
  }

  routesFrom(nodes, taken) {
    const here = nodes.at(-1);
    if (taken.length > 0 && this.network.noTransit.includes(here)) {
      return [];
    }
    return this.interfaces.flatMap(({ from, to }, index) => {
      if (from !== here || nodes.includes(to)) {
        return [];
      }
      const route = { nodes: [...nodes, to], taken: [...taken, index] };
      return [route, ...this.routesFrom(route.nodes, route.taken)];
    });
  }

  shortestRoutes(router, end, costs) {
    const routes = this.routes.get(router).filter(({ nodes }) => nodes.at(-1) === end);
    const lengths = routes.map(({ taken }) => taken.reduce((sum, index) => sum + costs[index], 0));
    const least = Math.min(...lengths);
    return routes.filter((_, index) => lengths[index] === least);
  }

  nextHops(router, end, costs) {
    const routes = this.shortestRoutes(router, end, costs);
    return routes.map(({ nodes }) => nodes.slice(1).find((node) => this.routers.includes(node)));
  }

  canLoop(before, after) {
    const { routers } = this;
    return routers.some((end) => {
      const tables = [before, after].map((costs) =>
        routers.map((router) => this.nextHops(router, end, costs)),
      );
      for (let informed = 0; informed < 2 ** routers.length; informed++) {
        const loopsFrom = (router, passed) => {
          const index = routers.indexOf(router);
          const hops = tables[(informed >> index) & 1][index];
          return passed.includes(router) || hops.some((hop) => loopsFrom(hop, [...passed, router]));
        };
        if (routers.some((router) => loopsFrom(router, []))) {
          return true;
        }
      }
      return false;
    });
  }

  indexOf({ link, router }) {
    return this.interfaces.findIndex((each) => each.link === link && each.from === router);
  }

  /** The steps that it takes to change one interface after another, each in its longest safe jumps. */
  plainStepCount(start, goal) {
    let costs = start;
    let count = 0;
    for (const index of goal.keys()) {
      for (; costs[index] !== goal[index]; count++) {
        let next = goal[index];
        while (this.canLoop(costs, costs.with(index, next))) {
          next -= Math.sign(next - costs[index]);
        }
        costs = costs.with(index, next);
      }
    }
    return count;
  }
}
