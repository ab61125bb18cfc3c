// A table's preview and questions, in the packed extension.
import { afterAll, beforeAll, expect, test } from "vitest";
import { lines } from "../support/helpers.js";
import { openWorkbench } from "./workbench.mjs";

const TABLE = lines(
  "owner,vendor,here,there,metric",
  "Ada,Bell,Oslo,Bergen,5",
  "Bell,Ada,Bergen,Oslo,5",
  "Ada,Bell,Oslo,Bodø,inf",
);

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ "circuits.csv": TABLE });
  // A context menu that opens before the extension's commands are known never gains them.
  await workbench.command("ISPP: Import Network…");
  await workbench.page.getByPlaceholder("Where is the network?").press("Escape");
});
afterAll(() => workbench.close());

test("import shows the first rows with its guess, which can be changed", async () => {
  const { page } = workbench;
  const list = () => expect.poll(() => page.locator(".quick-input-widget").innerText());
  await page.locator(".explorer-item", { hasText: "circuits.csv" }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Import Network…" }).click({ delay: 200 });
  await list().toContain("Ada → Bell");
  await workbench.pick("Choose other columns…");
  await workbench.pick("Oslo, Bergen, Oslo");
  await workbench.pick("Bergen, Oslo, Bodø");
  await list().toContain("Oslo → Bergen");
  await workbench.screenshot("import-preview");
  await workbench.pick("Use these columns");
  await workbench.pick("Leave out the links of infinite weight");
  await workbench.pick("Paired");
  await expect
    .poll(async () =>
      (await workbench.editor.locator(".view-lines").first().innerText()).replace(/\s+/g, " "),
    )
    .toMatch(/Joined 1 pair.*Oslo -- Bergen 5/);
  expect(workbench.errors).toEqual([]);
});
