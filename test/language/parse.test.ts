import { describe, expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { lines, problemOf } from "../support/helpers.js";
import { expectError } from "./expect-error.js";

describe("names and numbers", () => {
  test("no word is reserved, and names keep their spelling", () => {
    const { nodes, links } = problemOf(
      lines(
        "path -> tree 4",
        'r1-core.ams--"a \\"b\\" #1" .5',
        "東京 -> 007 2.5e3",
        '7 -> "path" 1E+2',
        "a -> A",
      ),
    );
    expect(nodes.names).toEqual(["path", "tree", "r1-core.ams", 'a "b" #1', "東京", "007", "7", "a", "A"]);
    expect([...links.weight]).toEqual([4, 0.5, 2500, 100, 1]);
  });

  test("names are compared in NFC", () => {
    expect(problemOf(lines("Orl\u00e9ans -> b", '"Orle\u0301ans" -> c')).nodes.names).toHaveLength(3);
  });

  test.each(["\n", "\r\n", "\r"])(
    "line end %j, a mark, tabs, no-break spaces and capitals change nothing",
    (end) => {
      const problem = problemOf(["\ufeffa\t->\u00a0b 2 FIXED", "", "PATH a -- b", "Margin 1"].join(end));
      expect([problem.links.max[0], problem.targets[0].line, problem.margin]).toEqual([2, 3, 1]);
    },
  );
});

test("ranges combine fixed, in, weights and only", () => {
  const { links } = problemOf(
    lines(
      "a -> b 5",
      "a -> b 50 fixed",
      "a -> b 5 in 3..",
      "a -> b 5 in ..7 cost 2",
      "weights 2..9",
      "only lower",
    ),
  );
  expect([[...links.min], [...links.max], [...links.cost]]).toEqual([
    [2, 50, 3, 2],
    [5, 50, 5, 5],
    [1, 1, 1, 2],
  ]);
});

test("a hop takes the named link, or else the lightest that is up, the first on a tie", () => {
  const network = lines("a -- b 3 as x", "b -- a 2 as y", "a -> b 2 as z", "b -> a 1", "b -> c");
  const link = (target) => problemOf(network + target).targets[0].arcs[0] >> 1;
  expect(
    ["path a -> b", "path a -> b using x", "path a -> b without y", "path a -> b without node c, y, z"].map(
      link,
    ),
  ).toEqual([1, 0, 2, 0]);
});

test("a tree's chains may share hops and come in any order", () => {
  const { targets } = problemOf(
    lines("tree to r {", "c -> b", "b -> a -> r", "d -> a -> r", "}", "a -> r", "b -> a", "c -> b", "d -> a"),
  );
  expect([...targets[0].arcs]).toEqual([0, 2, 6, 4]);
});

test.each([
  ["a -> b «-3»", "bad-number", "negative"],
  ["a -> b «1e999»", "bad-number", "too large"],
  ["a -> b «1e-999»", "bad-number", "too small"],
  ["a -> b 1 cost «0»", "bad-number", "above 0"],
  ["a -> b «2,5»\npath a -> b", "decimal-comma", "Write 2.5."],
  ["a -> b «1,000»", "decimal-comma", "or 1000"],
  ["a «→» b\npath a -> b", "bad-arrow", "`->`"],
  ["a «<-» b", "bad-arrow", "Swap"],
  ['«“New York”» -> b\npath "New York" -> b', "curly-quotes", "straight"],
  ['a -> «"b 1»', "bad-string", "closing quote"],
  ["a«/»1 -> b", "bad-character", "double quotes"],
  ["a«\u200b» -> b", "bad-character", "U+200B"],
  ["«New» York -> b", "syntax", "double quotes"],
  ["a -> b «NaN»", "syntax", "a weight"],
  ["a -> b 1 «fixd»", "syntax", "`fixed`"],
  ["a -> b 1 in «5»", "syntax", "`..`"],
  ["a «->»", "syntax", "name of a node"],
  ["a -> b cost 2 «cost» 3", "duplicate", "twice"],
  ["«a -> b -> c»", "missing-path", "`path`"],
  ["«}»", "syntax", "no open tree"],
  ["margin 1\n«margin 2»", "duplicate", "line 1"],
  ["a -> b as x\nb -> c as «x»", "duplicate", "line 1"],
  ["node a at 1 2\nnode «a» at 1 3", "duplicate", "position"],
  ["  «a -> b 4 in 5..3» # why", "empty-range", "5..3"],
  ["weights ..4\n«a -> b in 5..»", "empty-range", "5..4"],
  ["only raise\n«a -> b 9 in 1..5»", "empty-range", "only raise"],
  ["weights integer\n«a -> b 1.5»", "not-whole", "1.5"],
  ["«weights integer 0.5..»\na -> b", "not-whole", "0.5"],
  ["weights integer\n«minimize squares»", "incompatible-settings", "whole"],
  ["Paris -> b\npath «Pairs» -> b", "unknown-node", "Did you mean Paris?"],
  ["a -> b\npath «b -> a»", "missing-link", "only one the other way"],
  ["a -- b\npath a -> b -> «a»", "repeated-node", "a twice"],
  ["a -> b\npath a -> b using «x»", "unknown-link", "x"],
  ["a -> b\nb -> c as x\npath a -> b using «x»", "bad-using", "none of these hops"],
  ["a -> b as x\na -> b\npath a -> b using x\npath «a -> b»", "bad-using", "line 3"],
  ["a -> b\npath «a -> b» without b -- a", "link-down", "down"],
  ["a -> b\nb -> c\npath a -> b without b «->» c", "bad-arrow", "`--`"],
  [
    "r -> a\nr -> b\na -> b\ntree from r {\nr -> a -> b\nr -> «b»\n}",
    "not-a-tree",
    "already is reached from a on line 5",
  ],
  ["r -- a\ntree from r {\nr -> a -> «r»\n}", "not-a-tree", "root"],
  ["r -> a\nb -> c\ntree from r {\nr -> a\n«b» -> c\n}", "not-a-tree", "from r to b"],
  ["r -> a\nb -- c\ntree from r {\nr -> a\n«b» -> c -> b\n}", "not-a-tree", "from r to b"],
  ["r -> a\ntree from r {\nr -> a «4»\n}", "syntax", "no weights"],
  ["«tree from r {»\nr -> a\nr -> a 4\na -> b 2\npath r -> a -> b", "unclosed-tree", "`}`"],
])("%j is one error, in its place", expectError);

test("each broken line gives its own error, up to a hundred", () => {
  expect(parse(lines("a ->", "a -> b", "margin", "?")).diagnostics.map(({ line }) => line)).toEqual([
    1, 3, 4,
  ]);
  const { diagnostics } = parse("?\n".repeat(5000));
  expect([diagnostics.length, diagnostics.at(-1).code]).toEqual([101, "too-many-errors"]);
});

test("a number with a plus in its exponent may stand wherever a number may", () => {
  const { links, nodes } = problemOf(lines("a -> b .5e+1 in 1..1e+21", "node a at -1e+21 2.e+1"));
  expect([links.weight[0], links.max[0], nodes.positions.get(0)]).toEqual([5, 1e21, [-1e21, 20]]);
});

test("under `weights integer`, a margin is rounded up", () => {
  expect(problemOf(lines("weights integer", "margin 0.25")).margin).toBe(1);
});
