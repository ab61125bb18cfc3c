// What files call things. All are keys in the sense of `keyOf`, the most telling first.

import { keyOf } from "./source.js";

const split = (text: string): readonly string[] => text.split(" ");

/** Names for the two ends of a link, in pairs. */
const END_PAIRS = split(
  "source/target source/destination source/dest source/sink src/dst src/dest src/tgt src/trg src/target from/to origin/destination orig/dest origin/dest " +
    "start/end init/term tail/head sender/receiver u/v a/b a/z i/j o/d 1/2 von/nach quelle/ziel van/naar origen/destino origine/destination de/vers",
).map((pair) => pair.split("/"));

/** The positions of a link's two ends among these names, if they can be told. */
export function findEnds(names: readonly string[]): [from: number, to: number] | undefined {
  // "FromNodeId", "node_a" and "Source Router" name the same things as "from", "a" and "source".
  const stems = names.map((name) =>
    /\p{L}/u.test(name)
      ? keyOf(name).replace(/node|vertex|router|device|station|airport|city|site|name|id$/g, "")
      : "",
  );
  for (const keys of [names.map((name) => (/\p{L}/u.test(name) ? keyOf(name) : "")), stems]) {
    for (const [from, to] of END_PAIRS) {
      if (keys.includes(from) && keys.includes(to)) {
        return [keys.indexOf(from), keys.indexOf(to)];
      }
    }
  }
  return undefined;
}

export const WEIGHT_NAMES = split(
  "weight newweight weights wt w metric cost value freeflowtime traveltime distance dist length len duration time delay latency count gewicht poids peso",
);

/** Numbers that are never a weight unless the user says so. */
export const NOT_WEIGHTS =
  /^(|unnamed\d*|id|(edge|link|osm|way)id|key|index|year|date|timestamp|timeset|(link)?type|(source|target)[xy]|(min|max|old)weight|changecost|linkname|font.*|label.+|penwidth|.*arrow.*|model.*)$/;

export const NAME_FIELDS = split("name nodename");
export const LABEL_FIELDS = split("label title maintext text xlabel cityname");
export const POSITION_FIELDS = split(
  "x/y longitude/latitude lon/lat lng/lat long/lat xcoord/ycoord posx/posy",
).map((pair) => pair.split("/"));

/** Whether a field says that its link is two-way; undefined if it says nothing of that. */
export function saysTwoWay(field: string, value: string): boolean | undefined {
  const [key, word] = [keyOf(field), keyOf(value)];
  if (key === "type" || key === "direction") {
    return /^(undirected|mutual|twoway|both)$/.test(word)
      ? true
      : /^(directed|oneway)$/.test(word)
        ? false
        : undefined;
  }
  const isYes = /^(true|yes|1)$/.test(word) ? true : /^(false|no|0)$/.test(word) ? false : undefined;
  if (isYes === undefined) {
    return undefined;
  }
  return /^(directed|isdirect|isdirected)$/.test(key)
    ? !isYes
    : /^(undirected|twoway|bidirectional)$/.test(key)
      ? isYes
      : undefined;
}

export function twoWayIn(fields: Iterable<readonly [string, string]>): boolean | undefined {
  for (const [field, value] of fields) {
    const twoWay = saysTwoWay(field, value);
    if (twoWay !== undefined) {
      return twoWay;
    }
  }
  return undefined;
}
