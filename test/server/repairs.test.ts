import { expect, test } from "vitest";
import { languageServer } from "./client.js";

const open = languageServer();

test.each([
  ["A - B 3 # c", ["A -- B 3 # c", "A -> B 3 # c"]],
  ["path A - B - C", ["path A -> B -> C"]],
  ["New York -- Los Angeles 5 fixed", ['"New York" -- "Los Angeles" 5 fixed']],
  ["New York - B", ['"New York" -- B', '"New York" -> B']],
  ["San Jose, CA -> Route 66 4", ['"San Jose, CA" -> "Route 66" 4']],
  ["Winston - Salem -- B", ['"Winston - Salem" -- B']],
  ["route New York to B via St. John's, C", ['route "New York" to B via "St. John\'s", C']],
  ["node New York at 1 2", ['node "New York" at 1 2']],
  ["A -- B 5 what", []],
])("the quick fixes for %j", async (text, expected) => {
  const file = open(text);
  const range = { start: file.position, end: file.position };
  const actions = await file.ask("codeAction", { range, context: { diagnostics: [] } });
  const repairs = actions.filter(({ title }) => /^(Write|Change -)/.test(title));
  expect(repairs.map(({ edit }) => file.after(edit.changes[file.uri]))).toEqual(expected);
  expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual(repairs.slice(0, 1));
});

test("a name that is complete is offered before longer ones", async () => {
  const { items } = await open("R10 -- R3\nR3 -- R1‸").ask("completion");
  expect(items.map(({ label }) => label)).toEqual(["R1", "R10", "R3"]);
});
