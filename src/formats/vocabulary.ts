// What files call things. All are keys in the sense of `keyOf`, the most likely first.

import { keyOf } from "./raw-network.js";

const split = (text: string): readonly string[] => text.split(" ");

/** Names for the two ends of a link, in pairs. */
const END_PAIRS = split(
  "source/target source/destination source/dest source/sink src/dst src/dest src/tgt src/trg src/target from/to origin/destination orig/dest origin/dest " +
    "start/end init/term tail/head sender/receiver u/v a/b a/z i/j o/d 1/2 von/nach quelle/ziel van/naar origen/destino origine/destination de/vers",
).map((pair) => pair.split("/"));

/** The positions of a link's two ends among these names, if they can be told. */
export function findEnds(names: readonly string[]): [from: number, to: number] | undefined {
  const wholeKeys = names.map((name) => (/\p{L}/u.test(name) ? keyOf(name) : ""));
  // "FromNodeId", "node_a" and "Source Router" name the same things as "from", "a" and "source".
  const stems = wholeKeys.map((key) =>
    key.replace(/node|vertex|router|device|station|airport|city|site|name|id$/g, ""),
  );
  for (const keys of [wholeKeys, stems]) {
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
  /^(|unnamed\d*|id|(edge|link|osm|way)id|key|index|year|date|timestamp|timeset|(link)?type|(source|target)[xy]|(min|max|old)weight|changecost|link(name|class|port|farport)|font.*|label.+|penwidth|.*arrow.*|model.*)$/;

export const NAME_FIELDS = split("name nodename");
export const LABEL_FIELDS = split("label title maintext text xlabel cityname");
export const POSITION_FIELDS = split(
  "x/y longitude/latitude lon/lat lng/lat long/lat xcoord/ycoord posx/posy",
).map((pair) => pair.split("/"));

const IS_TWO_WAY = new Map([
  ["undirected", true],
  ["mutual", true],
  ["twoway", true],
  ["both", true],
  ["directed", false],
  ["oneway", false],
]);
const IS_YES = new Map([
  ["true", true],
  ["yes", true],
  ["1", true],
  ["false", false],
  ["no", false],
  ["0", false],
]);

/** Undefined for anything but a word for yes or no. */
export const saysYes = (value: string): boolean | undefined => IS_YES.get(keyOf(value.replace(/\.0+$/, "")));

/** Whether a field says that its link is two-way; undefined if it says nothing of that. */
export function saysTwoWay(field: string, value: string): boolean | undefined {
  const key = keyOf(field);
  const word = keyOf(value);
  if (key === "type" || key === "direction") {
    return IS_TWO_WAY.get(word);
  }
  const isYes = IS_YES.get(word);
  if (isYes === undefined) {
    return undefined;
  }
  if (/^(directed|isdirect|isdirected)$/.test(key)) {
    return !isYes;
  }
  if (/^(undirected|twoway|bidirectional)$/.test(key)) {
    return isYes;
  }
  return undefined;
}

/** The direction that the first field to state one gives. */
export function twoWayIn(fields: Iterable<readonly [string, string]>): boolean | undefined {
  for (const [field, value] of fields) {
    const twoWay = saysTwoWay(field, value);
    if (twoWay !== undefined) {
      return twoWay;
    }
  }
  return undefined;
}
