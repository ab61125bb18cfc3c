import { count, thousands } from "../text/phrases.js";
import type { RawNetwork } from "./raw-network.js";

/**
 * Whether each link is two-way, with a note on how that was decided. `directed` overrides the file.
 * Where neither says, a link is one-way, since that reading does not lose the order of its ends.
 */
export function chooseDirections(raw: RawNetwork, directed: boolean | undefined): boolean[] {
  const stated = raw.links.twoWay;
  if (directed !== undefined) {
    const twoWay = stated.map(() => !directed);
    if (stated.some((isTwoWay) => isTwoWay === directed)) {
      raw.warn(`Links are ${describe(twoWay)}, as asked, although the file says otherwise.`);
    } else {
      raw.note(`Links are ${describe(twoWay)}, as asked.`);
    }
    return twoWay;
  }

  const twoWay = stated.map((isTwoWay) => isTwoWay ?? false);
  const unstated = stated.filter((isTwoWay) => isTwoWay === undefined).length;
  if (unstated === 0) {
    raw.note(`Links are ${describe(twoWay)}, as the file says.`);
  } else {
    const which = unstated === stated.length ? "its links" : count(unstated, "link");
    raw.note(
      `The file gives no direction for ${which}, so they were assumed to be one-way (directed).`,
      undefined,
      { option: "directed", commandLine: "Pass --undirected if they are two-way." },
    );
  }
  return twoWay;
}

function describe(twoWay: readonly boolean[]): string {
  const twoWayCount = twoWay.filter(Boolean).length;
  if (twoWayCount === 0) {
    return "one-way (directed)";
  }
  if (twoWayCount === twoWay.length) {
    return "two-way (undirected)";
  }
  return `mixed: ${thousands(twoWayCount)} two-way, the others one-way`;
}
