import { expect, test } from "vitest";
import { applyChanges, InputError } from "../../src/index.js";
import { lines, solveText } from "../support/helpers.js";

test("new weights replace the numbers and nothing else", () => {
  const changes = [
    { line: 1, old: 4, new: 0.5 },
    { line: 3, old: 1, new: 1e-7 },
  ];
  expect(applyChanges('"😀" -> 4  4.0  cost 4 # 4\r\n\r\na--b as x\r\n', changes)).toBe(
    '"😀" -> 4  0.5  cost 4 # 4\r\n\r\na--b 1e-7 as x\r\n',
  );
  expect(() => applyChanges("a -> b 5", changes)).toThrow("no longer a link of weight 4");
});

test("changes may come in any order", () => {
  const changes = [
    { line: 3, old: 3, new: 30 },
    { line: 1, old: 1, new: 10 },
    { line: 2, old: 2, new: 20 },
  ];
  expect(applyChanges(lines("a -> b 1", "b -> c 2", "c -> d 3"), changes)).toBe(
    lines("a -> b 10", "b -> c 20", "c -> d 30"),
  );
});

test("a solution is refused once an inserted line has put another link of the same weight in its place", async () => {
  const text = lines("a -- b 4 fixed", "b -- c 4", "a -- c 5 fixed", "path a -> b -> c");
  const { changes } = await solveText(text);
  expect(applyChanges(text, changes)).toBe(text.replace("c 4", "c 1"));
  expect(() => applyChanges(`# A new line\n${text}`, changes)).toThrow(
    new InputError("This line is no longer the link b -- c. Solve the text again.", 2),
  );
});

test.each([{ from: "x" }, { to: "x" }, { twoWay: true }, { from: "b", to: "a" }])(
  "%j does not match `a -> b`",
  (ends) => {
    const change = { line: 1, old: 1, new: 2, ...ends };
    expect(() => applyChanges("a -> b 1", [change])).toThrow("no longer the link");
  },
);

test("ends are compared as names, however they are spelt", () => {
  const change = { line: 1, old: 1, new: 2, from: "Orle\u0301ans", to: "b", twoWay: false };
  expect(applyChanges('Orl\u00e9ans -> "b"', [change])).toBe('Orl\u00e9ans -> "b" 2');
});

test("a chain in a tree is not taken for a link", () => {
  const text = lines("tree from a {", "a -> b # }", "}", "# {", "a -> b");
  const change = { old: 1, new: 2, from: "a", to: "b" };
  expect(() => applyChanges(text, [{ ...change, line: 2 }])).toThrow("no longer a link");
  expect(applyChanges(text, [{ ...change, line: 5 }])).toBe(text.replace(/b\n$/, "b 2\n"));
});

test("a line that is missing, or is given two weights, is refused", () => {
  const change = { line: 1, old: 1, new: 2 };
  expect(() => applyChanges("a -> b", [{ ...change, line: 2 }])).toThrow("no longer a link");
  expect(() => applyChanges("a -> b", [change, change])).toThrow("two new weights");
});
