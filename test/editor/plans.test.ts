// Plans side by side, and the report, in the packed extension.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { usePanel } from "./panel-suite.js";

const lattice = execFileSync(
  process.execPath,
  "dist/cli.js generate lattice --nodes 400 --count 1 --hops 14".split(" "),
);

const FILES = {
  "ospf.ispp": readFileSync("examples/ospf-backup.ispp", "utf8").replace(/^minimize.*\n/m, ""),
  "real.ispp": "a -> b 1234.5678\nb -> c 4000.25\na -> c 3.5 fixed\npath a -> b -> c\n",
  "slow.ispp": `weights integer 1..1000\nmargin 1\n${String(lattice).replace(/ 0\.(\d\d)\d*/g, " 1$1")}`,
};

let workbench, panel, page;
usePanel(FILES, { settings: { "ispp.timeLimit": 0 } }, (opened) => {
  workbench = opened;
  ({ panel, page } = opened);
});

const plan = (title) => panel.locator(".plans [role=row]").filter({ hasText: title });
const cellsOf = (title) =>
  expect.poll(async () => (await plan(title).getByRole("cell").allTextContents()).join("|"));
const verdict = () => expect.poll(() => panel.locator("header [role=status]").textContent());
const editorText = async () =>
  (await workbench.editor.locator(".view-lines").first().innerText()).replaceAll("\u00a0", " ");

test("choosing a plan writes its line and shows its answer, which a report then holds", async () => {
  await workbench.openFile("ospf.ispp");
  await workbench.command("ISPP: Compare Plans");
  await cellsOf("Fewest moved pairs").toBe("16|2|2|9|proved|Choose");
  await cellsOf("Smallest largest").toBe("18|5|2|4|proved|Choose");

  await plan("Smallest largest").locator("vscode-button").click();
  await verdict().toContain("largest change 4");
  await expect.poll(editorText).toContain("minimize largest");
  await plan("Fewest moved pairs").getByRole("button").press("Enter");
  await verdict().toContain("2 other pairs move");
  await cellsOf("Fewest moved pairs").toContain("Chosen");
  await expect.poll(async () => (await editorText()).match(/minimize \w+/g)).toEqual(["minimize moves"]);
  await workbench.screenshot("plans");

  await panel.locator("header vscode-button[title*=report]").click();
  await workbench.answer("Save As", join(workbench.folder, "ticket.html"));
  await expect.poll(() => existsSync(join(workbench.folder, "ticket.html"))).toBe(true);
  await expect
    .poll(() => workbench.read("ticket.html"))
    .toMatch(/2 other pairs move[^]*<svg[^]*Side effects/);

  // The chosen answer has the lines of the edited file, or it could not be applied.
  await workbench.command("ISPP: Apply Weights");
  await verdict().toContain("Applied");
  await panel.getByText("The file has changed since these plans").waitFor();
});

test("Stop keeps the plans so far", async () => {
  await workbench.openFile("slow.ispp");
  await workbench.command("ISPP: Compare Plans");
  await verdict().toMatch(/Planning… fewest moved.*best/);
  await cellsOf("Least total").toContain("|proved");
  await panel.locator("header vscode-button", { hasText: "Stop" }).click();
  await verdict().not.toMatch(/Planning|Stopping/);
  await cellsOf("Least total").toContain("|proved");
  await cellsOf("Fewest moved pairs").toMatch(/^\d.*not proved/);
  await workbench.screenshot("plans-stopped");
});

test("nothing is clipped in Plans or Compare at 300 px, and moves says what it needs", async () => {
  await page.setViewportSize({ width: 648, height: 900 });
  await workbench.openFile("real.ispp");
  const clipped = () =>
    panel
      .locator(".pane:visible .scroller, .pane:visible .sideBySide *")
      .evaluateAll((elements) =>
        elements
          .filter(
            (each) =>
              each.scrollWidth > each.clientWidth + 1 || each.getBoundingClientRect().right > innerWidth,
          )
          .map((each) => each.textContent),
      );

  await workbench.command("ISPP: Compare Plans");
  await cellsOf("Fewest moved pairs").toContain("needs whole weights");
  await cellsOf("Fewest links").toContain("proved");
  expect(await panel.locator("body").evaluate(() => innerWidth)).toBeLessThanOrEqual(300);
  await workbench.screenshot("plans-narrow");
  expect(await clipped()).toEqual([]);

  await workbench.command("ISPP: Compare Methods");
  await expect.poll(() => panel.locator(".methods [role=rowheader]").count()).toBe(6);
  await workbench.screenshot("compare-narrow");
  expect(await clipped()).toEqual([]);
});
