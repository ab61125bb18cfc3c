// The panel's tabs in the packed extension, on a network whose names are long and alike.
import { expect, test } from "vitest";
import { usePanel } from "./panel-suite.js";

const site = (number) => `Manchester,+UnitedKingdom${number}`;
const link = (from, to, weight) => `"${site(from)}" -> "${site(to)}" ${weight}`;
const FEEDERS = Array.from({ length: 30 }, (_, i) => 200 + i);

// Lowering 101 -> 102 meets the target, and draws the feeders' traffic for 102 and 105 off 104.
const PLAN = [
  "margin 1",
  link(100, 101, "1 fixed"),
  link(101, 102, 9),
  link(100, 103, "3 fixed"),
  link(103, 102, "3 fixed"),
  link(102, 105, "1 fixed"),
  link(104, 102, "5 cost 9"),
  ...FEEDERS.flatMap((feeder) => [link(feeder, 101, "1 cost 9"), link(feeder, 104, "1 fixed")]),
  `path main: "${site(100)}" -> "${site(101)}" -> "${site(102)}"`,
  "",
].join("\n");

let workbench, panel, page;
usePanel({ "plan.ispp": PLAN }, {}, async (opened) => {
  workbench = opened;
  ({ panel, page } = opened);
  await workbench.openFile("plan.ispp");
  await workbench.command("ISPP: Solve");
  await panel.locator(".verdict", { hasText: "total change 5" }).waitFor({ timeout: 60_000 });
});

const eventually = (locator) => expect.poll(() => locator.allTextContents().then((texts) => texts.join("|")));
const verdict = () => eventually(panel.locator(".verdict"));
const tab = (name) => panel.getByRole("tab", { name });
const rows = () => panel.locator(".pane:visible .rows .row");
const selected = () => eventually(panel.locator('.pane:visible .row[aria-selected="true"]'));
const detail = () => eventually(panel.locator(".pane:visible .detail p"));
const summary = () => eventually(panel.locator(".pane:visible .summary"));

async function undo() {
  await workbench.command("View: Focus First Editor Group");
  await page.keyboard.press("Control+Z");
  await eventually(tab("Targets")).toBe("Targets1");
  await workbench.command("ISPP: Solve");
  await verdict().toContain("total change 5");
}

test("a selected change gives its whole reason, with both lengths before and after", async () => {
  await panel.getByRole("grid", { name: "Changes" }).press("ArrowDown");
  await selected().toContain(`${site(101)} -> ${site(102)}`);
  await detail().toBe(
    [
      "For main",
      "Stretch, length 10 → 5",
      [100, 101, 102].map(site).join(" → "),
      "Rival, length 6, unchanged",
      [100, 103, 102].map(site).join(" → "),
    ].join("|"),
  );
});

test("side effects stand under their change, and a group is kept by keyboard in one undo step", async () => {
  await tab("Side effects").click();
  await eventually(rows().first()).toBe(`${site(101)} -> ${site(102)} ▼ 9 → 461 pairs`);
  const table = panel.getByRole("treegrid");
  await table.press("End");
  await selected().toBe(`${site(229)} to ${site(105)}via ${site(104)}via ${site(101)}`);
  await expect.poll(() => panel.locator('.row[aria-selected="true"]:visible').evaluate(isInTable)).toBe(true);
  await workbench.screenshot("side-effect-groups");
  await table.press("ArrowLeft");
  await table.press("ArrowLeft");
  await expect.poll(() => rows().count()).toBe(1);

  await panel.getByRole("button", { name: "for this whole group" }).press("Enter");
  await page.getByText("Kept 60 pairs with 30 lines. 1 pair must move with the targets").first().waitFor();
  await eventually(tab("Targets")).toBe("Targets31");
  await summary().toMatch(/^1 of \d+ other pairs/);
  await undo();
});

test("the pairs that match a filter are kept, and no others", async () => {
  await tab("Side effects").click();
  await panel.getByRole("textbox", { name: "Filter" }).fill("kingdom21 105");
  await summary().toContain("matches 10 of 61 pairs.");
  await panel.getByRole("button", { name: "Keep them and solve again" }).press("Enter");
  await eventually(tab("Targets")).toBe("Targets11");
  // Lowering 104 -> 102 is the cheapest way to keep those ten, and it keeps all the other feeders too.
  await summary().toContain("matches 0 of 1 pair.");
  await panel.getByRole("textbox", { name: "Filter" }).fill("");
  await undo();
});

test("nothing is clipped in a panel 300 px wide", async () => {
  await workbench.command("ISPP: Compare Methods");
  await eventually(panel.locator(".pane:visible")).toContain("qp");
  const frame = page.locator("iframe.webview.ready:visible");
  const { x, width } = await frame.boundingBox();
  await page.mouse.move(x - 1, 400);
  await page.mouse.down();
  await page.mouse.move(x + width - 301, 400, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await frame.boundingBox()).width - 300)).toBeLessThan(3);

  for (const each of await panel.getByRole("tab").all()) {
    await each.click();
    const name = (await each.textContent()).replace(/\d/g, "");
    if (["Changes", "Targets", "Side effects"].includes(name)) {
      await rows().last().click();
    }
    await expect.poll(() => panel.locator("body").evaluate(clippedTexts)).toEqual([]);
    await workbench.screenshot(`narrow-${name}`);
  }
});

function isInTable(row) {
  const { top, bottom } = row.getBoundingClientRect();
  const table = row.closest(".table").getBoundingClientRect();
  return top >= table.top && bottom <= table.bottom + 1;
}

/** The texts outside the picture that run past their cell, or past the panel. */
function clippedTexts(body) {
  const clipped = [];
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const { parentElement, textContent } = walker.currentNode;
    if (textContent.trim() && !parentElement.closest(".stage, vscode-text-field, vscode-option")) {
      range.selectNode(walker.currentNode);
      const room = (parentElement.closest(".cell, td, th") ?? body).getBoundingClientRect();
      if (range.getBoundingClientRect().right > Math.min(room.right, body.clientWidth) + 1) {
        clipped.push(textContent);
      }
    }
  }
  return clipped;
}
