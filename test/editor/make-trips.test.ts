// From paths that contradict each other to a fit, and back by one Undo, in the packed extension.
import { afterAll, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "./workbench.mjs";

const SIZE = 12;
const ring = Array.from({ length: SIZE }, (_, i) => `n${i}`);
const PATHS = [
  "minimize total",
  ...ring.map((node, i) => `${node} -- ${ring[(i + 1) % SIZE]} 3`),
  ...ring.map((_, i) => `path ${[...ring.slice(i), ...ring.slice(0, i)].slice(0, 9).join(" -> ")}`),
].join("\n");

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ "ring.ispp": PATHS });
});
afterAll(() => workbench.close());

const editorText = async () =>
  (await workbench.editor.locator(".view-lines").first().innerText()).replaceAll("\u00a0", " ");
const lenses = async () =>
  (await workbench.editor.locator(".codelens-decoration").allInnerTexts()).join().replace(/\s/g, " ");

test("one click turns the paths into trips, and one Undo turns them back", async () => {
  await workbench.openFile("ring.ispp");
  await workbench.command("ISPP: Solve");
  const offer = workbench.panel.getByText("Turn the paths into trips and fit");
  await offer.waitFor({ timeout: 60_000 });
  await workbench.screenshot("contradiction");
  await offer.click();
  await expect.poll(editorText).toContain("# Not in a fit: minimize total");
  await expect.poll(lenses).toMatch(/^12 trips\W+Fit$/);
  expect(await editorText()).not.toContain("path");
  await workbench.screenshot("made-trips");

  await workbench.command("View: Focus First Editor Group");
  await workbench.page.keyboard.press("Control+Z");
  await expect.poll(editorText).not.toMatch(/trip|Not in a fit/);
  await workbench.command("ISPP: Turn Paths into Trips");
  await expect.poll(lenses).toMatch(/^12 trips\W+Fit$/);
});
