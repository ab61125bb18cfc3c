import { percent } from "../../report/solution-words.js";
import type { Progress } from "../../report/solution.js";
import { thousands } from "../../text/phrases.js";

/** "1 of 2: four fifths of the trips, for the score · gap 12% · round 3". A fit's own value tells a reader nothing. */
export function fitProgressText({ stage, round, bound, best }: Progress): string {
  const parts = [
    stage === "scoring" ? "1 of 2: four fifths of the trips, for the score" : "2 of 2: all the trips",
  ];
  if (best) {
    parts.push(`gap ${percent(Math.max(0, 1 - bound / best), 2)}`);
  }
  return [...parts, `round ${thousands(round)}`].join(" · ");
}
