// Of the answers that change the fewest links, `minimize count` gives the one with the least total.
import { expect, test } from "vitest";
import { bruteForce } from "../support/brute-force.js";
import { lines, problemOf, solveText } from "../support/helpers.js";

/** A tie-break that is not proved leaves a note that says so. */
async function expectProved(text, best) {
  expect(bruteForce(problemOf(text))).toEqual({ value: best.value, total: expect.closeTo(best.total, 7) });
  const { status, value, total, notes } = await solveText(text);
  expect({ status, value, total }).toEqual({ status: "optimal", ...best });
  expect(notes.join()).not.toContain("smaller total");
}

test("the least total is found where one link makes most of it", async () => {
  const text = lines(
    "minimize count",
    "a -- b 16",
    "a -- c 12",
    "b -- c 5",
    "b -- e 17",
    "c -- f 3",
    "d -- e 16",
    "d -- f 5",
    "path b -> c -> a",
    "path d -> e -> b",
  );
  await expectProved(text, { value: 2, total: 21 });
});

test("the least total is proved where one link makes all of it", async () => {
  const text = lines("minimize count", "a -> b 5 cost 2", "b -> c 1 cost 3", "a -> c 1", "path a -> b -> c");
  await expectProved(text, { value: 1, total: 5 });
});

test("the least total is proved among whole weights, where fractions would give less", async () => {
  // Any two spokes must rise by 3 together. That takes 1.5 each, or 1, 2 and 2.
  const text = lines(
    "minimize count",
    "hub -- a 1 in ..3",
    "hub -- b 1 in ..3",
    "hub -- c 1 in ..3",
    "a -- b 5 fixed",
    "b -- c 5 fixed",
    "c -- a 5 fixed",
    "path a -> b",
    "path b -> c",
    "path c -> a",
  );
  await expectProved(text, { value: 3, total: 4.5 });
  await expectProved(`${text}weights integer`, { value: 3, total: 5 });
});
