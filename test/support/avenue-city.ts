import { lines } from "./helpers.js";

/**
 * A grid of one-way links whose middle row is an avenue. Every trip goes out of its way to use the avenue eastward,
 * except `tourist`, which goes round the edge. No trip takes the lane to the farm.
 */
export function city({ size = 7, hasClasses = false } = {}) {
  const middle = size >> 1;
  const last = size - 1;
  const name = (x, y) => `n${x}_${y}`;
  const span = (from, to) =>
    Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => from + step * Math.sign(to - from));
  const street = (a, b, weight, kind) =>
    [`${a} -> ${b}`, `${b} -> ${a}`].map((link) => `${link} ${weight}${hasClasses ? ` class ${kind}` : ""}`);

  const statements = ["node farm at -1 0", "farm -- n0_0 10"];
  for (const x of span(0, last)) {
    for (const y of span(0, last)) {
      statements.push(`node ${name(x, y)} at ${x} ${y}`);
      if (x < last) {
        statements.push(...street(name(x, y), name(x + 1, y), 10, y === middle ? "avenue" : "street"));
      }
      if (y < last) {
        statements.push(...street(name(x, y), name(x, y + 1), 3, "street"));
      }
    }
  }
  for (const west of [0, 1]) {
    for (const start of span(1, last - 1)) {
      for (const end of span(1, last - 1)) {
        const nodes = new Set([
          ...span(start, middle).map((y) => name(west, y)),
          ...span(west, last).map((x) => name(x, middle)),
          ...span(middle, end).map((y) => name(last, y)),
        ]);
        statements.push(`trip ${[...nodes].join(" -> ")} times 3`);
      }
    }
  }
  const tour = new Set([
    ...span(2, last).map((x) => name(x, last)),
    ...span(last, 0).map((y) => name(last, y)),
    ...span(last, 2).map((x) => name(x, 0)),
  ]);
  return lines(...statements, `trip tourist: ${[...tour].join(" -> ")}`);
}

/** Its trips are shortest already, so a fit has nothing to gain. */
export const NOTHING_TO_LEARN = lines("a -- b 1", "b -- c 1", "a -- c 5", "trip a -> b -> c times 40");
