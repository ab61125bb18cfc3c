import type { Problem } from "../problem/problem.js";
import { type CostStep, HIGHEST_COST } from "../problem/routers.js";
import { list, thousands } from "../text/phrases.js";
import { type Commands, type Doubt, isGap } from "./commands.js";

const MOST_STEPS_NAMED = 8;
const HIGHEST_NARROW_METRIC = 63;
const PROTOCOL_NAMES = { ospf: "OSPF", isis: "IS-IS" };

const DOUBTS: Record<Doubt, string> = {
  system:
    "The router's system is unknown. Write `runs` on its node, or choose a system for all such routers.",
  port: "The interface's name is unknown. Write it after `port` on the link.",
  process: "The process is unknown. Write `process` on the `protocol` line.",
  instance:
    "SR OS needs the number of its instance, usually 0. Write it after `process` on the `protocol` line.",
  area: "The area is unknown. Write `area` on the `protocol` line.",
  level: "The level is unknown. Write `level` on the `protocol` line.",
  unit: "The port has no unit, so the command takes unit 0. Write any other, as in ge-0/0/0.100.",
  "same-process":
    "The command names the file's process. Check that this router calls it the same, or it will start a second one.",
  "shared-address":
    "Another link of the router has the same address. If they share one interface, its cost sets both, and the proof does not hold.",
  "both-levels":
    "The command names no level. On an interface in both, the level that is not in the file may move too.",
};

/** One warning for each kind of doubt about the steps' commands. */
export function commandWarnings(commands: readonly Commands[]): string[] {
  return (Object.keys(DOUBTS) as Doubt[]).flatMap((doubt) => {
    const gapNote = isGap(doubt)
      ? " Until then, the commands have a gap in <…> that the router refuses."
      : "";
    return warnOf(commands, ({ doubts }) => doubts.has(doubt), DOUBTS[doubt] + gapNote);
  });
}

/** Costs that a router would refuse or cap, on the way there or back. */
export function rangeWarnings({ routers, links }: Problem, steps: readonly CostStep[]): string[] {
  if (!routers.protocol) {
    return [];
  }
  const { kind } = routers.protocol;
  const highest = HIGHEST_COST[kind];
  const warnings = warnOf(
    steps,
    (step) => Math.max(step.old, step.new) > highest,
    `A cost is above ${thousands(highest)}, the most that ${PROTOCOL_NAMES[kind]} routes by, so the proof does not hold on routers. Write \`weights integer 1..${highest}\`.`,
  );
  if (kind === "isis" && links.weight.every((weight) => weight <= HIGHEST_NARROW_METRIC)) {
    const text = `The cost is above ${HIGHEST_NARROW_METRIC}, and none is today. Check that the routers use wide metrics, or write \`weights integer 1..${HIGHEST_NARROW_METRIC}\`.`;
    warnings.push(...warnOf(steps, (step) => step.new > HIGHEST_NARROW_METRIC, text));
  }
  return warnings;
}

function warnOf<Step>(steps: readonly Step[], applies: (step: Step) => boolean, text: string): string[] {
  const numbers = steps.flatMap((step, index) => (applies(step) ? [String(index + 1)] : []));
  if (numbers.length === 0) {
    return [];
  }
  return [`${numbers.length === 1 ? "Step" : "Steps"} ${list(numbers, "and", MOST_STEPS_NAMED)}: ${text}`];
}
