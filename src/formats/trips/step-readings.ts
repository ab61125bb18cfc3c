// The ways to read a table in which a trip takes several rows.

import { usualWidth } from "../table/rows.js";
import { findEnds } from "../vocabulary.js";
import { type Evidence, isWhole, shareOf } from "./evidence.js";
import type { Reading } from "./reading.js";
import type { Places, Roles } from "./roles.js";
import { CLOCK_NAMES, PLACE_NAMES } from "./vocabulary.js";

/** The columns that the header calls a link or a node, in that order. */
export function namedPlaces(evidence: Evidence, roles: Roles): Places[] {
  return (["link", "node"] as const).flatMap((kind) =>
    evidence
      .columnsNamed(PLACE_NAMES[kind])
      .filter(
        (column) => isFree(column, roles) && !evidence.holdsLists(column) && !evidence.startsList(column),
      )
      .slice(0, 1)
      .map((first): Places => ({ shape: "steps", kind, first, last: first })),
  );
}

export function namedHops({ header }: Evidence, roles: Roles): Places[] {
  const ends = findEnds(header);
  if (!ends?.every((column) => isFree(column, roles) && /\p{L}{2}|^\p{L}$/u.test(header[column]))) {
    return [];
  }
  return [{ shape: "hops", kind: "node", first: ends[0], last: ends[1] }];
}

/** Every column that mostly holds nodes or links. None if the rows differ in length, as those of lists do. */
export function possiblePlaces(evidence: Evidence, roles: Roles): Places[] {
  const { network, columns, table } = evidence;
  const width = usualWidth(table.top);
  if (shareOf(table.top, ({ cells }) => cells.length === width) <= 0.5) {
    return [];
  }
  return columns
    .filter((column) => isFree(column, roles))
    .filter((column) => shareOf(evidence.valuesIn(column), (value) => network.knows(value)) >= 0.5)
    .flatMap((first) => network.kinds.map((kind): Places => ({ shape: "steps", kind, first, last: first })));
}

/** Adds the trip's id and the step. An id that is not named is the first free column whose values repeat. */
export function stepReadings(evidence: Evidence, roles: Roles, places: Places): Reading[] {
  const free = evidence.columns.filter(
    (column) => isFree(column, roles) && column !== places.first && column !== places.last,
  );
  const { step, times } = roles;
  let { trip } = roles;
  if (trip.length === 0 && !roles.given.has("trip")) {
    const possible = evidence.header.length > 0 ? free : free.filter((column) => column === 0);
    const repeats = (column: number): boolean => {
      const rows = evidence.wholeTrips(column);
      return new Set(rows.map(({ cells }) => cells[column])).size < rows.length;
    };
    const id = possible.slice(0, 3).find(repeats);
    if (id === undefined) {
      return [];
    }
    trip = [id];
  }
  const reading = { ...places, trip, step, times };
  if (step !== undefined || roles.given.has("step")) {
    return [reading];
  }
  const others = free.filter((column) => !trip.includes(column));
  return [withBestOrder(evidence, reading, others)];
}

/** A column that counts or tells the time gives the order, unless the file's own order fits better. */
function withBestOrder(evidence: Evidence, reading: Reading, free: readonly number[]): Reading {
  const counting = free.filter((column) => isCounting(evidence, reading, column));
  const clocks = evidence.columnsNamed(CLOCK_NAMES).filter((column) => free.includes(column));
  return evidence.bestFitting([...counting, ...clocks, undefined].map((step) => ({ ...reading, step })));
}

/** Whole numbers from 0 or 1 on, which hardly repeat within a trip. */
function isCounting(evidence: Evidence, { trip }: Reading, column: number): boolean {
  const rows = evidence.wholeTrips(trip.at(-1));
  const values = rows.map(({ cells }) => cells[column] ?? "");
  const pairs = new Set(rows.map(({ cells }) => [...trip, column].map((each) => cells[each]).join()));
  return (
    values.every(isWhole) && values.some((value) => Number(value) <= 1) && pairs.size >= 0.9 * rows.length
  );
}

export function isFree(column: number, { trip, step, times }: Roles): boolean {
  return !trip.includes(column) && column !== step && column !== times;
}
