import { expect, test } from "vitest";
import { exportNetwork, readNetwork } from "../../src/index.js";
import { lines, problemOf } from "../support/helpers.js";

const csvFor = (name) => exportNetwork(problemOf(`${JSON.stringify(name)} -> b 2`), "csv");

test.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1", "'-1"],
  ["@sum", "'@sum"],
  ["'=1", "''=1"],
  ["a=b+c-d@e", "a=b+c-d@e"],
  ["a;=1", '"a;=1"'],
  ["a\t=1", '"a\t=1"'],
  ["a|=1", '"a|=1"'],
])("the name %j is the cell %j, and comes back", (name, cell) => {
  const csv = csvFor(name);
  expect(csv).toBe(lines("source,target,type,weight", `${cell},b,Directed,2`));
  expect(readNetwork(csv).network.links[0].from).toBe(name);
});

test("a label is guarded, and a negative number is not", () => {
  const problem = problemOf(lines('node a at -1 2 label "-1"', "a -> b"));
  expect(exportNetwork(problem, "csv").split("\n")[1]).toBe("a,b,Directed,1,'-1,-1,2,,,");
});
