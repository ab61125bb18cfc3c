// Rollouts on a real network. A time covers planning, and checking every step.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { Random } from "../../src/graph/random.js";
import { build, readNetwork, rollout } from "../../src/index.js";
import { nodesOf, searchIn } from "./intent-checks.js";
import { report, rounded, time } from "./measure.js";

const DUMP = "../shared/data/routers/bird/nyc-mesh-2023-04-29.ospf-state.txt";
const DRAINED = 65_535;
const RANDOM_CHANGES = 100;

export async function rollouts() {
  if (!existsSync(DUMP)) {
    console.log(`| Rollouts on NYC Mesh | skipped | ${DUMP} is absent |`);
    return;
  }
  const { problem } = build(readNetwork(readFileSync(DUMP, "utf8")).network);
  const { graph, links, routers } = problem;
  const settable = [...links.weight.keys()].filter((link) => !routers.lans.has(graph.from[link]));
  const linksAt = (node) => settable.filter((link) => graph.from[link] === node || graph.to[link] === node);
  const [hubLinks] = nodesOf(graph)
    .filter((node) => !routers.lans.has(node))
    .map(linksAt)
    .sort((a, b) => b.length - a.length);
  const random = new Random("rollout");
  const drain = hubLinks.map((link) => ({ link, new: DRAINED }));
  const scatter = random
    .shuffle([...settable])
    .slice(0, RANDOM_CHANGES)
    .map((link) => ({ link, new: 1 + random.below(Math.min(DRAINED, 3 * links.weight[link])) }));

  await measure("Rollout on NYC Mesh: draining the router with the most links", problem, drain);
  await measure(`Rollout on NYC Mesh: ${RANDOM_CHANGES} random costs`, problem, scatter);
}

async function measure(work, problem, changes) {
  const { graph, links } = problem;
  let plan;
  const milliseconds = await time(1, () => {
    plan = rollout(problem, changes);
  });
  assert.equal(plan.status, "planned");
  const search = searchIn(graph, links.weight);
  const allSearches = await time(9, () => nodesOf(graph).forEach(search));
  const dijkstras = rounded((milliseconds * graph.nodeCount) / allSearches).toLocaleString("en");
  const between = plan.steps.filter(({ intermediate }) => intermediate).length;
  report(
    work,
    milliseconds / 1000,
    " s",
    `${dijkstras} Dijkstras; ${plan.steps.length} steps, ${between} in between`,
  );
}
