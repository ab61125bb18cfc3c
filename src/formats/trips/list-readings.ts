// The ways to read a table in which each row is a whole trip.

import { isNumeric } from "../cell-numbers.js";
import { keyOf } from "../raw-network.js";
import { type Evidence, isWhole, shareOf } from "./evidence.js";
import type { Kind } from "./network.js";
import { LAST, type Reading } from "./reading.js";
import type { Places, Roles } from "./roles.js";
import { isFree } from "./step-readings.js";
import { isListHeading, kindNamedBy } from "./vocabulary.js";

/** Readings that differ only in what the content cannot tell, such as whether a number is an id or a count. */
export type Variants = readonly Reading[];

/** Of the rows, the share in which a cell is a neighbour of the next. Between these two, that proves nothing. */
const BY_CHANCE = 0.25;
const BY_DESIGN = 0.9;

export function listsInCells(evidence: Evidence, roles: Roles): Variants[] {
  return evidence.columns
    .filter((column) => isFree(column, roles) && evidence.holdsLists(column))
    .flatMap((first) =>
      kindsIn(evidence, first).map((kind) =>
        withSideColumns(evidence, roles, { shape: "list", kind, first, last: first }),
      ),
    );
}

export function listsAcrossCells(evidence: Evidence, roles: Roles): Variants[] {
  return (["node", "link"] as const).flatMap((kind) => {
    const starts = startsOf(evidence, roles, kind).filter((first) => kindsIn(evidence, first).includes(kind));
    const variants = starts.flatMap((first) => {
      const places: Places = { shape: "list", kind, first, last: endOf(evidence, roles, kind, first) };
      return rolesAtRowEnd(evidence, roles, places).flatMap((each) =>
        withSideColumns(evidence, each, places),
      );
    });
    return variants.length > 0 ? [variants] : [];
  });
}

/** The list that the user named. */
export function givenList(evidence: Evidence, roles: Roles, { kind, first }: Places): Reading {
  const last = evidence.holdsLists(first) ? first : endOf(evidence, roles, kind, first);
  return { shape: "list", kind, first, last, trip: roles.trip, times: roles.times };
}

function kindsIn({ header, network }: Evidence, column: number): Kind[] {
  const named = kindNamedBy(header[column] ?? "");
  return named ? [named] : network.kinds;
}

/** Two columns, if the first holds numbers that could be either ids or the start of the list. */
function startsOf(evidence: Evidence, roles: Roles, kind: Kind): number[] {
  const { header, table, network } = evidence;
  const starts: number[] = [];
  const isIndex = (column: number): boolean => column === 0 && header[0] === "";
  for (const column of evidence.columns.filter((each) => isFree(each, roles) && !isIndex(each))) {
    const values = evidence.valuesIn(column);
    const pairs = table.top.map(({ cells }) => cells.slice(column).filter(Boolean).slice(0, 2));
    const share = evidence.shareOfNeighbours(kind, pairs);
    const holdsNames = shareOf(values, (value) => !isNumeric(value) && network.knows(value)) >= 0.5;
    if (holdsNames || isListHeading(header[column] ?? "")) {
      return [...starts, column];
    }
    if (share >= BY_CHANCE) {
      starts.push(column);
      const couldBeId = evidence.isDistinct(column) && values.every(isWhole);
      if (!couldBeId || starts.length > 1 || (share >= BY_DESIGN && !isSerial(values))) {
        break;
      }
    }
  }
  return starts;
}

function isSerial(values: readonly string[]): boolean {
  return values.length > 1 && values.every((value, i) => Number(value) === Number(values[0]) + i);
}

/** A list runs on through the columns that have no heading, are numbered like its first, or continue its trips. */
function endOf(evidence: Evidence, roles: Roles, kind: Kind, first: number): number {
  const { header, table } = evidence;
  const stemOf = (column: number): string => keyOf(header[column] ?? "").replace(/^unnamed|\d/g, "");
  const continues = (column: number): boolean => {
    const rows = table.top.filter(({ cells }) => cells[column]);
    const pairs = rows.map(({ cells }) =>
      cells
        .slice(first, column + 1)
        .filter(Boolean)
        .slice(-2),
    );
    return rows.length === 0 || evidence.shareOfNeighbours(kind, pairs) >= 0.5;
  };
  for (let column = first + 1; column < evidence.width; column++) {
    const isInSeries = stemOf(column) === "" || stemOf(column) === stemOf(column - 1);
    if (!isFree(column, roles) || !(isInSeries || continues(column))) {
      return column - 1;
    }
  }
  return Infinity;
}

/** Without a header, a row may end in a count. */
function rolesAtRowEnd(evidence: Evidence, roles: Roles, { kind, first }: Places): Roles[] {
  if (evidence.header.length > 0 || roles.given.has("times") || !evidence.valuesIn(LAST).every(isWhole)) {
    return [roles];
  }
  const pairs = evidence.table.top.map(({ cells }) => cells.slice(first).filter(Boolean).slice(-2));
  const share = evidence.shareOfNeighbours(kind, pairs);
  const counted = { ...roles, times: LAST };
  if (share < BY_CHANCE) {
    return [counted];
  }
  return share < BY_DESIGN ? [roles, counted] : [roles];
}

/** Without a header, a column before the list is an id, and whole numbers that are not the id are a count. */
function withSideColumns(evidence: Evidence, roles: Roles, places: Places): Variants {
  const reading = { ...places, trip: roles.trip, times: roles.times };
  const beside = evidence.columns.filter(
    (column) => isFree(column, roles) && (column < places.first || column > places.last),
  );
  const needsId = roles.trip.length === 0 && !roles.given.has("trip") && beside[0] < places.first;
  if (evidence.header.length > 0) {
    return [needsId && evidence.isDistinct(beside[0]) ? { ...reading, trip: [beside[0]] } : reading];
  }
  const needsTimes = roles.times === undefined && !roles.given.has("times");
  const counts = beside.filter((column) => needsTimes && evidence.valuesIn(column).every(isWhole));
  const trip = needsId ? [beside[0]] : roles.trip;
  const others = counts.filter((column) => !trip.includes(column));
  if (others.length > 0) {
    return others.map((times) => ({ ...reading, trip, times }));
  }
  const isIdOrCount = counts.length > 0 && !looksLikeIds(evidence.valuesIn(counts[0]).map(Number));
  return [{ ...reading, trip }, ...(isIdOrCount ? [{ ...reading, times: counts[0] }] : [])];
}

/** Ids rise. Counts repeat, unless there are only a few. */
function looksLikeIds(numbers: readonly number[]): boolean {
  const rises = numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
  return rises || (numbers.length >= 50 && new Set(numbers).size === numbers.length);
}
