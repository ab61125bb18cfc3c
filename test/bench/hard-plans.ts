// Plans whose optimum is hard to prove, through the library with a time limit, as a user would solve them.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { parse, solve } from "../../src/index.js";
import { plainDijkstra } from "./baselines.js";
import { rounded } from "./measure.js";

const FOLDER = "../shared/acceptance/hard";
const PLANS = [
  "as1239-200-count",
  "as1755-200-count",
  "as1239u-200-largest",
  "as1239u-200-total",
  "as1239-20-count",
];
const TIME_LIMIT = 10;

const MEASURES = {
  count: (steps) => steps.filter((step) => step > 0).length,
  largest: (steps) => Math.max(...steps),
  total: (steps) => steps.reduce((sum, step) => sum + step, 0),
};

/** Each path is shortest, and every other way into one of its nodes loses by the margin. */
function assertAnswer({ graph, links, targets, margin, objective }, weight, value) {
  assert(
    weight.every(
      (each, link) => Number.isInteger(each) && each >= links.min[link] && each <= links.max[link],
    ),
  );
  assert.equal(MEASURES[objective](weight.map((each, link) => Math.abs(each - links.weight[link]))), value);
  const search = plainDijkstra({ graph, links: { weight } });
  const endOf = ({ arcs }) => graph.head(arcs.at(-1));
  for (const target of targets) {
    const distance = search(target.root);
    const loss = (arc) => distance[graph.tail(arc)] + weight[arc >> 1] - distance[graph.head(arc)];
    const tied = targets.filter((other) => other.root === target.root && endOf(other) === endOf(target));
    const own = new Set(tied.flatMap(({ arcs }) => [...arcs]));
    const nodes = new Set(graph.headsOf(target.arcs));
    const entries = graph.outgoing.arcs.filter((arc) => nodes.has(graph.head(arc)));
    assert(
      entries.every((arc) => (own.has(arc) ? loss(arc) === 0 : loss(arc) >= margin)),
      `The path on line ${target.line} is not met.`,
    );
  }
}

const seconds = (milliseconds) => `${rounded(milliseconds / 1000)} s`;

export async function hardPlans() {
  for (const plan of PLANS) {
    const file = `${FOLDER}/${plan}.ispp`;
    if (!existsSync(file)) {
      console.log(`| \`${plan}\` | skipped | ${file} is absent |`);
      continue;
    }
    const { problem } = parse(readFileSync(file, "utf8"));
    const answers = [];
    const onAnswer = (answer) => answers.push(answer);
    const { value, bound, gap, changes, milliseconds } = await solve(problem, {
      timeLimit: TIME_LIMIT,
      onAnswer,
    });
    const weights = problem.links.weight.slice();
    for (const change of changes) {
      weights[change.link] = change.new;
    }
    assertAnswer(problem, answers[0].weights, answers[0].best);
    assertAnswer(problem, weights, value);
    const first = `first answer ${answers[0].best} after ${seconds(answers[0].milliseconds)}`;
    console.log(
      `| \`${plan}\` | ${value}, gap ${rounded(100 * gap)}% | bound ${bound}; ${first}; ended after ${seconds(milliseconds.solve)} |`,
    );
  }
}
