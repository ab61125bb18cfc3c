// Fields such as oneway and dir_flag, which say in which directions a link may be used.

import { excerpt } from "../text/phrases.js";
import { isMissing } from "./cell-numbers.js";
import { findMirrors } from "./link.js";
import { type Column, keyOf, type RawNetwork } from "./raw-network.js";

type Way = "forward" | "backward" | "both";

const ways = (forward: string, backward: string, both: string): Map<string, Way> =>
  new Map(
    Object.entries({ forward, backward, both }).flatMap(([way, values]) =>
      values.split(" ").map((value) => [value, way as Way] as const),
    ),
  );

const YES = "1 yes y true t ja oui";
const NO = "0 no n false f nein non";
const FORWARD = "forward ft ab -> oneway one-way directed";
const BACKWARD = "-1 backward reverse reversed tf ba <-";
const BOTH = "2 both b <-> twoway two-way bidirectional undirected mutual";

const ONE_WAY = ways(`${YES} ${FORWARD}`, BACKWARD, `${NO} ${BOTH}`);
/** Where B is for both, F and T are for from and to, and not for false and true. */
const LETTERS = ways("f", "t", "b");
const TWO_WAY = ways(NO, "-1", YES);
const SIGNED = ways(`1 ${FORWARD}`, BACKWARD, `0 ${BOTH}`);

const FLAGS: readonly (readonly [name: RegExp, values: ReadonlyMap<string, Way>])[] = [
  [/^(is)?(oneway|unidirectional)$/, ONE_WAY],
  [/^(is)?(bidirectional|bidir|twoway|bothways)$/, TWO_WAY],
  [/^(dir|dirflag|direction|directionflag)$/, SIGNED],
];

const valuesFor = (name: string): ReadonlyMap<string, Way> | undefined =>
  FLAGS.find(([pattern]) => pattern.test(keyOf(name)))?.[1];

export const isDirectionFlag = (name: string): boolean => valuesFor(name) !== undefined;

const plain = (value: string): string => value.toLowerCase().replaceAll(" ", "").replace(/\.0+$/, "");

/** Gives a direction to the links that have none yet and a flag, and turns those that run backward. */
export function applyDirectionFlags(raw: RawNetwork): void {
  const { from, to, twoWay } = raw.links;
  const flagged: number[] = [];
  // Two fields may say the same, and a link must turn only once.
  const turned = new Set<number>();
  for (const column of raw.columns.values()) {
    if (!isDirectionFlag(column.name)) {
      continue;
    }
    for (const [link, way] of waysIn(raw, column)) {
      twoWay[link] = way === "both";
      if (way === "backward" && !turned.has(link)) {
        turned.add(link);
        const start = to[link];
        to[link] = from[link];
        from[link] = start;
      } else if (way === "both") {
        flagged.push(link);
      }
    }
  }
  keepListedDirections(raw, flagged);
}

function waysIn(raw: RawNetwork, column: Column): Map<number, Way> {
  const values = column.values.map(plain);
  const usual = valuesFor(column.name);
  const hasLetters = values.includes("b") && values.every((value) => LETTERS.has(value));
  const meanings = hasLetters ? LETTERS : usual;
  const name = `"${excerpt(column.name)}"`;
  const found = new Map<number, Way>();
  const given = new Set<number>();
  let unknown: number | undefined;
  for (const [i, link] of column.links.entries()) {
    const way = meanings?.get(values[i]);
    const stated = raw.links.twoWay[link];
    // A row that says "directed" still leaves open which way it runs.
    const isOpen = stated === undefined || (raw.isTable && !stated && way === "backward");
    if (isMissing(values[i]) || !isOpen) {
      continue;
    }
    given.add(link);
    if (way) {
      found.set(link, way);
    } else {
      unknown ??= i;
    }
  }
  if (unknown !== undefined) {
    raw.warn(
      `The value "${excerpt(column.values[unknown])}" of ${name} gives no direction that is known.`,
      raw.lineOf(column.links[unknown]),
    );
  }
  if (found.size === 0) {
    return found;
  }
  // A timetable's direction 0 and 1 are outward and back, and both run from the first stop to the second.
  if (keyOf(column.name) === "direction" && values.includes("0") && !values.includes("-1")) {
    raw.warn(
      `The numbers in ${name} were not used. If 0 means two-way and 1 one-way, call the column "oneway".`,
    );
    return new Map();
  }
  raw.note(`Directions follow the field ${name}.`);
  if (usual === ONE_WAY) {
    // Maps mark only the streets that are one-way.
    for (const [link, stated] of raw.links.twoWay.entries()) {
      if (stated === undefined && !given.has(link)) {
        found.set(link, "both");
        raw.note(`Links with nothing in ${name} are two-way.`);
      }
    }
  }
  return found;
}

/** OSMnx flags a street as two-way, and lists it from both ends as well. Each of those rows is one direction. */
function keepListedDirections(raw: RawNetwork, flagged: readonly number[]): void {
  const { from, to, twoWay } = raw.links;
  const arcs = flagged.map((link) => ({ from: from[link], to: to[link] }));
  const mirrors = findMirrors(arcs);
  const mirrored = mirrors.filter((mirror) => mirror >= 0).length;
  const isLoop = (link: number): boolean => from[link] === to[link];
  if (mirrored === 0) {
    return;
  }
  if (2 * mirrored <= flagged.filter((link) => !isLoop(link)).length) {
    const line = raw.lineOf(flagged[mirrors.findIndex((mirror) => mirror >= 0)]);
    raw.warn("A few two-way links are listed from both ends, and were kept as parallel links.", line);
    return;
  }
  for (const [i, link] of flagged.entries()) {
    twoWay[link] = mirrors[i] < 0 && !isLoop(link);
  }
  raw.note("The file lists its two-way links from both ends, so each such row is one direction.");
}
