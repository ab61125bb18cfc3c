// Random targets of all four kinds for a spec's network.
import { arcsOf, openFrom, reversed, routesBetween, upTo } from "./reference/network.js";

const FAILURE_FORMS = ["bare node", "node", "link", "link", "--", "--"];
const ITEM_FORMS = ["bare node", "bare node", "node", "link", "--", "->"];

function randomItem(random, spec, forms) {
  const form = random.oneOf(forms);
  const { from, to, link } = random.oneOf(arcsOf(spec));
  if (form === "link") {
    return { form, link };
  }
  return form.endsWith("node") ? { form, node: to } : { form, from, to };
}

/** One path, or two that form an equal-cost set. */
function randomPaths(random, spec, { from, to, without }) {
  const routes = routesBetween(openFrom(spec, arcsOf(spec, without), from), from, to);
  if (routes.length === 0) {
    return [];
  }
  const chains = upTo(random.oneOf([1, 1, 2])).map(() => [
    from,
    ...random.oneOf(routes).map((arc) => arc.to),
  ]);
  const distinct = new Map(chains.map((nodes) => [nodes.join(), nodes]));
  return [...distinct.values()].map((nodes) => ({ kind: "path", nodes, without }));
}

function randomTrees(random, spec, { from: root, without }) {
  const inward = random.chance(50);
  const up = arcsOf(spec, without);
  const arcs = openFrom(spec, inward ? reversed(up) : up, root);
  const reached = [root];
  const hops = [];
  for (let left = 2 + random.below(3); left > 0; left--) {
    const onward = arcs.filter(({ from, to }) => reached.includes(from) && !reached.includes(to));
    if (onward.length > 0) {
      const { from, to } = random.oneOf(onward);
      reached.push(to);
      hops.push(inward ? [to, from] : [from, to]);
    }
  }
  return hops.length === 0 ? [] : [{ kind: "tree", root, inward, hops, without }];
}

function withStars(random, { from, to, without }) {
  return { from: random.chance(30) ? undefined : from, to: random.chance(30) ? undefined : to, without };
}

function randomKeeps(random, _spec, basics) {
  return [{ kind: "keep", ...withStars(random, basics) }];
}

function randomRoutes(random, spec, basics) {
  const items = (count) => upTo(count).map(() => randomItem(random, spec, ITEM_FORMS));
  const via = upTo(random.oneOf([0, 0, 1, 1, 1, 2])).map(() => items(random.oneOf([1, 1, 2])));
  const avoid = items(random.oneOf(via.length === 0 ? [1, 1, 2] : [0, 0, 1]));
  return [{ kind: "route", ...withStars(random, basics), via, avoid }];
}

const MAKERS = { path: randomPaths, tree: randomTrees, keep: randomKeeps, route: randomRoutes };

/** Mostly one target; none if the ends that it drew are not joined. */
export function randomTargets(random, spec, kind) {
  const from = random.below(spec.nodeCount);
  const to = random.oneOf(upTo(spec.nodeCount).filter((node) => node !== from));
  const failures = upTo(random.oneOf([0, 0, 0, 0, 0, 1, 1, 2])).map(() =>
    randomItem(random, spec, FAILURE_FORMS),
  );
  const without = failures.filter(({ node }) => node !== from && node !== to);
  return MAKERS[kind](random, spec, { from, to, without });
}
