import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "./workbench.mjs";

let bench;
beforeAll(
  async () =>
    (bench = await openWorkbench({ "route.ispp": readFileSync("examples/first-route.ispp") })) && undefined,
);
afterAll(() => bench.close());

test("the packed extension solves an example and applies it", async () => {
  await bench.openFile("route.ispp");
  await bench.command("ISPP: Solve");
  await expect.poll(() => bench.panel.getByRole("status").textContent()).toContain("total change 5");
  await bench.command("ISPP: Apply Weights");
  await bench.command("ISPP: Solve");
  await expect.poll(() => bench.panel.getByRole("status").textContent()).toContain("Nothing to change");
  expect(bench.errors).toEqual([]);
});
