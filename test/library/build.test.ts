import { expect, test } from "vitest";
import { build, check, readNetwork } from "../../src/index.js";

const links = [
  { from: 1, to: 2, weight: 2 },
  { from: 2, to: 3, weight: 4 },
  { from: 1, to: 3, weight: 3 },
];

test("a problem built from arrays is checked like one from text", () => {
  expect(check(build({ links, targets: [{ path: [1, 2, 3] }] }).problem)).toMatchObject([
    { excess: 3, rival: { nodes: ["1", "3"], lines: [3] } },
  ]);
  expect(build({ links, targets: [{ path: [3, 1] }] }).diagnostics).toMatchObject([{ code: "missing-link" }]);
  expect(build({ links: [{ from: 1, to: 2, weight: NaN }] }).diagnostics).toMatchObject([
    { code: "bad-number" },
  ]);
});

test.each(["nodes", "links", "targets", "intents"])(
  "`%s` of the wrong shape is an error, not a throw",
  (key) => {
    for (const value of [{}, null, [null], ["a"]]) {
      expect(build({ links, [key]: value })).toMatchObject({
        problem: undefined,
        diagnostics: [{ code: "syntax", message: `\`${key}\` must be an array of objects.` }],
      });
    }
  },
);

const unknownKey = (line, message) => ({
  severity: "warning",
  code: "unknown-key",
  line,
  message: expect.stringContaining(message),
});

test.each([
  [{ margn: 1 }, 1, "`margn` is not a key of the problem, and is ignored. Did you mean `margin`?"],
  [{ nodes: [{ name: 1 }, { name: 2, lable: "Two" }] }, 2, "Did you mean `label`?"],
  [{ links: [...links, { from: 3, to: 4, twoway: true }] }, 4, "Did you mean `twoWay`?"],
  [{ targets: [{ path: [1, 2], witout: [{ node: 3 }] }] }, 1, "Did you mean `without`?"],
  [{ targets: [{ path: [1, 2], inward: true }] }, 1, "`inward` is not a key of a path"],
  [{ targets: [{ root: 1, chains: [[1, 2]], inwards: true }] }, 1, "Did you mean `inward`?"],
  [{ targets: [{ path: [1, 2], without: [{ node: 3, betwen: [1, 3] }] }] }, 1, "Did you mean `between`?"],
  [{ constructor: 1 }, 1, "`constructor` is not a key"],
])("%j is built, with a warning", (input, line, message) => {
  const { problem, diagnostics } = build({ links, ...input });
  expect(diagnostics).toMatchObject([unknownKey(line, message)]);
  expect(problem).toBeDefined();
});

test.each([
  [{ link: links }, "links"],
  [{ links, nodes: [{ nmae: 1 }] }, "name"],
  [{ links: [{ form: 1, to: 2 }] }, "from"],
  [{ links, targets: [{ pth: [1, 2] }] }, "path"],
  [{ links, targets: [{ rot: 1, chains: [[1, 2]] }] }, "root"],
  [{ links, targets: [{ path: [1, 2], without: [{ betwen: [1, 3] }] }] }, "between"],
])("%j lacks a key that it needs, and the warning names it", (input, key) => {
  const { problem, diagnostics } = build(input);
  expect(diagnostics).toMatchObject([
    { severity: "error", code: "syntax" },
    unknownKey(1, `Did you mean \`${key}\`?`),
  ]);
  expect(problem).toBeUndefined();
});

test("warnings stop at a hundred", () => {
  const many = Array.from({ length: 500 }, (_, from) => ({ from, to: from + 1, wieght: 2 }));
  const { problem, diagnostics } = build({ links: many });
  expect([problem.graph.linkCount, diagnostics.length]).toEqual([500, 100]);
});

test("an imported network builds without warnings", () => {
  const { network } = readNetwork('graph { a [label="A", pos="1,2"]; a -- b [weight=2]; c }');
  expect(build(network).diagnostics).toEqual([]);
});

test("intents count their lines on from the targets, and `null` is every node", () => {
  const { problem } = build({
    links: [{ from: 1, to: "*" }],
    targets: [{ path: [1, "*"] }],
    intents: [{ kind: "route", from: null, to: "*", via: [1] }],
  });
  expect(problem.intents).toMatchObject([{ line: 2, from: undefined, to: 1, via: [{ labels: ["1"] }] }]);
});

test.each([
  [{ intents: [{ from: "a", to: "b" }] }, "`kind`"],
  [{ intents: [{ kind: "keep", to: "b" }] }, "`null`"],
  [{ intents: [{ kind: "keep", from: "*", to: "b" }] }, "`null`"],
  [{ intents: [{ kind: "route", from: "a", to: "b" }] }, "`via` or `avoid`"],
  [{ intents: [{ kind: "route", from: "a", to: "b", via: "a" }] }, "arrays"],
  [{ intents: [{ kind: "route", from: "a", to: "b", via: [[]] }] }, "at least one item"],
  [{ intents: [{ kind: "route", from: "a", to: "b", avoid: [null] }] }, "An item of `avoid`"],
  [
    { intents: [{ kind: "keep", from: "a", to: "b", without: [{ from: "a", to: "b" }] }] },
    "An item of `without`",
  ],
  [{ targets: [{ kind: "keep", from: "a", to: "b" }] }, "`intents`"],
  [{ min: 1, minPercent: 50 }, "not both"],
  [{ maxPercent: -5 }, "negative"],
  [{ limit: 1.5 }, "whole"],
])("%j is an error that says what to give", (input, message) => {
  const { problem, diagnostics } = build({ links: [{ from: "a", to: "b" }], ...input });
  expect(problem).toBeUndefined();
  expect(diagnostics[0].message).toContain(message);
});

test("unknown keys of intents and their items are warned of", () => {
  const { diagnostics } = build({
    links: [{ from: "a", to: "b" }],
    intents: [
      { kind: "keep", from: "a", to: "b", via: ["a"] },
      { kind: "route", from: "a", to: "b", via: [[{ node: "a", label: "x" }]], avoids: [] },
    ],
  });
  expect(diagnostics.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "1: `via` is not a key of a keep, and is ignored.",
    "2: `avoids` is not a key of a route, and is ignored. Did you mean `avoid`?",
    "2: `label` is not a key of an item of `via`, and is ignored.",
  ]);
});
