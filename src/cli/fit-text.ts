// What a fit prints in place of changes and targets.

import type { FitResult, MisfitTrip, Score, Scores } from "../report/fit.js";
import { coverageOf, scaleText, scoreRows, shareText } from "../report/fit-words.js";
import { readable } from "../report/readable.js";
import { count, excerpt, routeText, thousands } from "../text/phrases.js";
import { paint, table } from "./terminal.js";

const MOST_MISFITS = 5;

export function scoresText(fit: FitResult): string[] {
  const heading = ["", "observations", "sole shortest", "overlap"].map((text) => paint.dim(text));
  const rows = scoreRows(fit).map(({ label, scores, isPrediction }) => [
    label,
    thousands(scores.observations),
    beforeAndAfter(scores, "soleShortest", isPrediction),
    beforeAndAfter(scores, "overlap", isPrediction),
  ]);
  return [`${paint.bold("Scores")}, as written → fitted`, ...table([heading, ...rows], "lrrr")];
}

function beforeAndAfter({ before, after }: Scores, measure: keyof Score, isPrediction: boolean): string {
  const fitted = shareText(after[measure]);
  return `${shareText(before[measure])} → ${isPrediction ? paint.bold(fitted) : fitted}`;
}

export function coverageText(fit: FitResult, linkCount: number, changed: number): string[] {
  const coverage = `${coverageOf(fit, linkCount)}.`;
  const scale = scaleText(fit);
  return [
    `${paint.bold("Fit")} to ${coverage} ${count(changed, "new weight")}.`,
    ...(scale ? [`  ${scale}`] : []),
  ];
}

export function misfitsText({ worst }: FitResult): string[] {
  return [
    paint.bold("Trips that fit worst"),
    ...table(worst.slice(0, MOST_MISFITS).flatMap(misfitRows), "llrl"),
  ];
}

function misfitRows({ line, name, times, route, shortest }: MisfitTrip): string[][] {
  const title = excerpt(name ?? "trip") + (times > 1 ? ` ×${thousands(times)}` : "");
  return [
    [paint.dim(`line ${line}`), title, readable(route.length), routeText(route.nodes, 8)],
    ["", "shortest", readable(shortest.length), routeText(shortest.nodes, 8)].map((text) => paint.dim(text)),
  ];
}
