// What tables of trips call their columns. All are keys in the sense of `keyOf`, the most likely first.

import { keyOf } from "../raw-network.js";
import { wordsIn } from "../vocabulary.js";
import type { Kind } from "./network.js";

const split = (text: string): readonly string[] => text.split(" ");

/** "trip" is also written "trip_id", "Trip No." and "id_trip". */
const withIds = (text: string): readonly string[] =>
  split(text).flatMap((word) => [
    ...split("id no nr num number name").map((id) => word + id),
    `id${word}`,
    word,
  ]);

const TRIPS =
  "trip journey trajectory traj trace track route path tour ride observation obs fahrt trajet viaje";
const NODES = "node vertex junction intersection stop station router knoten noeud nodo";
const LINKS = "link edge arc segment road kante";

export const TRIP_NAMES = [...withIds(TRIPS), ...split("tid id name")];

/** Trips are often numbered anew for each of these. */
export const OWNER_NAMES = withIds("household person user driver agent vehicle veh car taxi");

export const STEP_NAMES = [
  ...split("pathseq stopsequence nodeseq nodesequence linkseq linksequence edgeseq nodeorder linkorder"),
  ...withIds("step seq sequence order hop schritt"),
];

/** These may give the order of a trip's rows, or something else, such as the time that a link took. */
export const CLOCK_NAMES = split(
  "timestamp datetime time t arrivaltime departuretime entrytime position pos",
);

export const TIMES_NAMES = split(
  "times count counts tripcount frequency freq trips ntrips numtrips numberoftrips observations nobs occurrences volume flow anzahl",
);

export const PLACE_NAMES: Record<Kind, readonly string[]> = { node: withIds(NODES), link: withIds(LINKS) };

const LIST_NAMES = split("nodes links edges stops path route sequence nodeids linkids edgeids");

/** Of the links' own file. */
export const LINK_ID_FIELDS = [...withIds(LINKS), ...split("id linkname fid gid objectid osmid")].filter(
  (key) => !/^road(name|no|nr|num|number)?$/.test(key),
);

const HEADINGS = new Set([
  ...TRIP_NAMES,
  ...OWNER_NAMES,
  ...STEP_NAMES,
  ...TIMES_NAMES,
  ...LIST_NAMES,
  ...PLACE_NAMES.node,
  ...PLACE_NAMES.link,
]);

const FIRST_OF_SERIES = /^(n|node|stop|link|edge|step|hop)[01]$/;

export function isHeading(name: string): boolean {
  // R calls columns V1, V2 and V3, whatever they hold.
  return HEADINGS.has(keyOf(name)) || FIRST_OF_SERIES.test(keyOf(name)) || name === "V1";
}

export function isListHeading(name: string): boolean {
  return LIST_NAMES.includes(keyOf(name)) || FIRST_OF_SERIES.test(keyOf(name));
}

/** Whether the name of a column speaks of nodes or of links. */
export function kindNamedBy(name: string): Kind | undefined {
  const words = wordsIn(name).map((word) => word.replace(/s$/, ""));
  const saysNode = split(NODES).some((word) => words.includes(word));
  const saysLink = split(LINKS).some((word) => words.includes(word));
  if (saysNode === saysLink) {
    return undefined;
  }
  return saysNode ? "node" : "link";
}
