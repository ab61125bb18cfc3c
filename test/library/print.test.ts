import fc from "fast-check";
import { expect, test } from "vitest";
import { build, format, print } from "../../src/index.js";
import { METHODS, OBJECTIVES } from "../../src/problem/problem.js";
import { lines, problemOf } from "../support/helpers.js";
import { forAll } from "../support/random-problems.js";

test("every part of a problem is printed", () => {
  const text = print({
    integer: true,
    min: 1,
    max: 99,
    margin: 2,
    only: "raise",
    objective: "count",
    method: "auto",
    nodes: [{ name: "New York", at: [1, -2], label: "NY" }],
    links: [
      { from: "a", to: "b", weight: 3, twoWay: true, min: 2, cost: 4, name: "x" },
      { from: "b", to: 7, fixed: true, name: "y" },
    ],
    targets: [
      { name: "main", path: ["a", "b"], using: ["x"], without: ["y", { node: "New York" }] },
      { path: ["b", 7] },
      { name: "in", root: "a", inward: true, chains: [["b", "a"]], without: [{ between: ["b", 7] }] },
    ],
  });
  expect(text).toBe(
    lines(
      "weights integer 1..99",
      "margin 2",
      "only raise",
      "minimize count",
      "method auto",
      "",
      'node "New York" at 1 -2 label "NY"',
      "",
      "a -- b 3 in 2.. cost 4 as x",
      "b -> 7   fixed as y",
      "",
      'path main: a -> b using x without y, node "New York"',
      "path       b -> 7",
      "tree in: to a without b -- 7 {",
      "  b -> a",
      "}",
    ),
  );
});

const AWKWARD_NAMES = [
  "a",
  "node",
  "path",
  "using",
  "without",
  "to",
  "New York",
  'a"#',
  "a--b",
  "a-",
  "",
  "{",
  "e\u0301",
  "東京",
  "\n",
  "1e5",
];
const name = fc.constantFrom(...AWKWARD_NAMES);
const nodeName = fc.oneof(name, fc.constantFrom(7, -1, 0.5, 1e21));
const coordinate = fc.constantFrom(0, -2.5, 1e-7, -1e21);
const amount = fc.constantFrom(1, 2, 2, 3, 3, 4, 0.25);
const min = fc.constantFrom(0, 1, 1, 1e-7);
const max = fc.constantFrom(4, 50, 1e21, Infinity);
const someOf = (fields) => fc.record(fields, { requiredKeys: [] });

const settings = someOf({
  objective: fc.constantFrom(...OBJECTIVES),
  method: fc.constantFrom(...METHODS),
  only: fc.constantFrom("raise", "lower"),
  integer: fc.boolean(),
  margin: fc.constantFrom(0, 0.5, 2),
  min,
  max,
});
const linkOptions = someOf({
  weight: amount,
  twoWay: fc.boolean(),
  fixed: fc.boolean(),
  cost: amount,
  min,
  max,
});
const nodeOptions = someOf({ at: fc.tuple(coordinate, coordinate), label: name });

/** A line of four nodes with a parallel link, and a spur that targets can take down. */
const inputs = fc
  .record({
    settings,
    nodeNames: fc.uniqueArray(nodeName, { minLength: 5, maxLength: 5 }),
    linkNames: fc.uniqueArray(name, { minLength: 2, maxLength: 2 }),
    targetNames: fc.uniqueArray(name, { maxLength: 4 }),
    nodes: fc.array(nodeOptions, { maxLength: 5 }),
    links: fc.array(linkOptions, { minLength: 5, maxLength: 5 }),
  })
  .chain(({ settings, nodeNames, linkNames, targetNames, nodes, links }) => {
    const [a, b, c, d, spur] = nodeNames;
    const [parallelLink, spurLink] = linkNames;
    const ends = [
      { from: a, to: b },
      { from: b, to: c },
      { from: b, to: c, name: parallelLink },
      { from: c, to: d },
      { from: d, to: spur, name: spurLink },
    ];
    const shape = fc.constantFrom(
      { path: [a, b, c] },
      { path: [b, c, d] },
      {
        root: a,
        chains: [
          [b, c],
          [a, b],
        ],
      },
      { root: d, inward: true, chains: [[b, c, d]] },
    );
    const clauses = someOf({
      using: fc.subarray([parallelLink]),
      without: fc.shuffledSubarray([spurLink, { node: spur }, { between: [spur, d] }]),
    });
    return fc.array(fc.tuple(shape, clauses), { maxLength: 4 }).map((targets) => ({
      ...settings,
      nodes: nodes.map((options, i) => ({ name: nodeNames.at(-1 - i), ...options })),
      links: links.map((options, i) => ({ ...ends[i], ...options })),
      targets: targets.map(([shape, clauses], i) => ({ name: targetNames[i], ...shape, ...clauses })),
    }));
  });

/** All of a problem but its lines, which `build` counts in its own way. */
function meaning(problem) {
  const { graph, nodes, links, targets } = problem;
  return {
    ...problem,
    graph: [graph.from, graph.to, graph.twoWay],
    nodes: { ...nodes, lines: [...nodes.lines.keys()] },
    links: { ...links, line: undefined },
    targets: targets.map((target) => ({ ...target, line: undefined })),
  };
}

test("printed text is formatted, and parses to the problem that `build` makes", async () => {
  let sound = 0;
  await forAll(inputs, 500, (input) => {
    const { problem, diagnostics } = build(input);
    if (!problem) {
      return;
    }
    const text = print(input);
    expect(diagnostics).toEqual([]);
    expect(format(text)).toBe(text);
    expect(meaning(problemOf(text))).toEqual(meaning(problem));
    sound++;
  });
  expect(sound).toBeGreaterThan(200);
});
