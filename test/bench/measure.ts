import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { problemOf, randomProblem } from "../../src/experiment/generate.js";
import { solve } from "../../src/index.js";
import { meetsTargets } from "./baselines.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const problemFor = (options) => problemOf(randomProblem(options));

/** The median of several runs, in milliseconds. */
export async function time(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    await work(run);
    times.push(performance.now() - started);
  }
  return median(times);
}

/** Times `solve`, untidied unless the options say so, and counts the time only if the answer stands up to an independent check. */
export async function timeSolve(problem, runs, options = {}) {
  let solution;
  // Each run gets weights of its own, so that it cannot use what an earlier one remembered of them.
  const copies = Array.from({ length: runs }, () => ({
    ...problem,
    links: { ...problem.links, weight: problem.links.weight.slice() },
  }));
  const milliseconds = await time(runs, async (run) => {
    solution = await solve(copies[run], { tidy: false, ...options });
  });
  assert.equal(solution.status, "optimal");
  assert(meetsTargets(problem, solution), "A target is not met.");
  return { milliseconds, value: solution.value, changed: solution.changes.length };
}

/** Two digits, or three from 100 on. */
export const rounded = (value) => Number(value.toPrecision(value < 100 ? 2 : 3));

/** Prints one row of the table. The unit follows the figure directly, as in "× faster" or " MB". */
export function report(work, measured, unit, detail) {
  console.log(`| ${work} | ${rounded(measured).toLocaleString("en")}${unit} | ${detail} |`);
}

export const ms = (milliseconds) => `${Number(milliseconds.toPrecision(2)).toLocaleString("en")} ms`;

/** Runs Node, and returns its output and its peak memory in megabytes. */
export function runNode(args, input?) {
  const printPeak =
    "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", printPeak, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    input,
  });
  assert.equal(status, 0, stderr);
  // A large input is handled by a second process, which prints a peak of its own.
  return { stdout, megabytes: Math.max(...stderr.match(/^\d+$/gm).map(Number)) / 1000 };
}

export function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "ispp-bench-"));
  return Promise.resolve(work(join(folder, "file"))).finally(() => rmSync(folder, { recursive: true }));
}
