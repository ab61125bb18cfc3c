import { expect, test } from "vitest";
import { diff } from "../../src/index.js";
import { lines, problemOf } from "../support/helpers.js";

const diffOf = (old, fresh) => diff(problemOf(lines(...old)), problemOf(lines(...fresh)));
const TRIANGLE = ["a -- b 1", "b -- c 1", "a -- c 3"];
const pairsOf = ({ routes }) =>
  routes.map(({ before, after }) => `${before.nodes.join("")} ${after.nodes.join("")}`);

test("order, comments and the way a link is written make no difference", () => {
  const result = diffOf(TRIANGLE, ["# note", "c -- a 3", "b -> a 1", "a -> b 1", "c -- b 1"]);
  expect(result).toMatchObject({ changes: [], added: [], removed: [], roles: [], sideEffects: { moved: 0 } });
});

test("a change has its line in the first file, moves routes, and breaks or mends targets", () => {
  const targets = ["path a -> b -> c", "keep a to c", "route c to a avoid b"];
  const result = diffOf([...TRIANGLE, ...targets], ["c -- a 3", "b -- c 1", "b -- a 5", "path b -> c -> a"]);
  expect(result.changes).toEqual([{ link: 0, line: 1, from: "a", to: "b", twoWay: true, old: 1, new: 5 }]);
  expect(pairsOf(result.sideEffects).sort()).toEqual(["ab acb", "abc ac"]);
  expect(result.targets).toMatchObject([
    { in: "old", line: 4, before: true, after: false },
    { in: "old", line: 5, before: true, after: false },
    { in: "old", line: 6, before: false, after: true },
    { in: "new", line: 4, before: false, after: true },
  ]);
});

test("one end of a link can change alone", () => {
  const result = diffOf(TRIANGLE, ["a -- b 1", "b -- c 1", "a -> c 3", "c -> a 1"]);
  expect(result.changes).toEqual([{ link: 2, line: 3, from: "c", to: "a", twoWay: false, old: 3, new: 1 }]);
  expect(pairsOf(result.sideEffects)).toEqual(["cba ca"]);
  expect(result.sideEffects.groups).toEqual([{ link: 2, line: 3, moved: 1 }]);
});

test.each([
  ["ports", ["a -> b 1 port e0", "a -> b 2 port e1"], ["a -> b 1 port e1", "a -> b 1 port e0"]],
  ["names", ["a -> b 1 as x", "a -> b 2 as y"], ["a -> b 1 as y", "a -> b 1 as x"]],
  ["weights", ["a -> b 3", "a -> b 2", "b -> a 1"], ["b -> a 1", "a -> b 1", "a -> b 3"]],
  ["order", ["a -> b 1", "a -> b 2 port 10.0.0.1"], ["a -> b 1", "a -> b 1 port e1"]],
])("parallel links are told apart by their %s", (_, old, fresh) => {
  expect(diffOf(old, fresh)).toMatchObject({
    changes: [{ line: 2, old: 2, new: 1 }],
    added: [],
    removed: [],
  });
});

test("links and roles that differ are listed", () => {
  const result = diffOf(
    ["a -- b 1 port e0 e0", "b -- c 1", "c -- d 1"],
    ["a -- b 1 port e1 e1", "b -> c 1", "c -- d 1", "node c no-transit"],
  );
  expect(result.removed).toEqual([
    { line: 1, from: "a", to: "b", twoWay: true, weight: 1 },
    { line: 2, from: "c", to: "b", twoWay: false, weight: 1 },
  ]);
  expect(result.added).toEqual([{ line: 1, from: "a", to: "b", twoWay: true, weight: 1 }]);
  expect(result.roles).toEqual([{ node: "c", old: "router", new: "no-transit" }]);
});

test("another path between the same ends is another target", () => {
  const { targets } = diffOf([...TRIANGLE, "path a -> b -> c"], [...TRIANGLE, "c -- d 1", "path a -> c"]);
  expect(targets).toMatchObject([
    { in: "old", before: true, after: undefined },
    { in: "new", before: undefined, after: false },
  ]);
});
