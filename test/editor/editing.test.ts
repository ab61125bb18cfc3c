// The language features, and the commands that ask questions, in the packed extension.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "./workbench.mjs";

const FILES = {
  "plan.ispp": readFileSync("examples/ospf-backup.ispp"),
  "typo.ispp": "Paris->Lyon 4\nLyon  -> Nice 5\npath Paris -> Lyno\n",
  "notes.md": "Text\n\n```ispp\nzebra -> b 4\n```\n",
  "links.csv": "from;to;length;delay\nOslo;Bergen;463,5;7\n",
};

let bench;
beforeAll(async () => void (bench = await openWorkbench(FILES)));
afterAll(() => bench.close());

const shown = async () =>
  (await bench.editor.locator(".view-lines").first().innerText()).replaceAll("\u00a0", " ");
const press = (keys) => bench.page.keyboard.press(keys);

test("a target has a lens and a length, and a solve shows its weights inline", async () => {
  await bench.openFile("plan.ispp");
  await expect
    .poll(() => bench.editor.locator(".codelens-decoration").first().innerText())
    .toMatch(/5\slonger\sthan\sAMS\s→\sLON/);
  await expect.poll(shown).toMatch(/MAD\W*= 55/);
  await bench.editor.locator(".codelens-decoration a", { hasText: "Solve" }).first().click();
  await expect.poll(shown).toMatch(/AMS -- LON 10\W*→ 26/);
});

test("completion offers the neighbours, and hover describes a node", async () => {
  await bench.openFile("plan.ispp");
  await press("Control+End");
  await bench.page.keyboard.type("path MIL ->", { delay: 30 });
  const rows = bench.page.locator(".suggest-widget .monaco-list-row");
  await expect.poll(() => rows.first().innerText()).toMatch(/FRA\s*weight 15/);
  await bench.screenshot("completion");
  await rows.filter({ hasText: "shortest route to MAD" }).click();
  await expect.poll(shown).toContain("path MIL -> MRS -> MAD");
  await bench.command("Show or Focus Hover");
  await expect.poll(() => bench.page.locator(".monaco-hover:visible").innerText()).toContain("Madrid");
  await press("Escape");
  await bench.command("View: Close Editors in Other Groups");
});

test("a quick fix, a rename and the formatter edit the text", async () => {
  await bench.openFile("typo.ispp");
  await bench.editor.locator(".squiggly-error").waitFor();
  await press("F8");
  await press("Escape");
  await bench.command("Auto Fix...");
  await expect.poll(shown).toContain("path Paris -> Lyon");
  await press("F2");
  await bench.page.locator(".rename-input").fill("St Malo");
  await press("Enter");
  await expect.poll(shown).toContain('path Paris -> "St Malo"');
  await bench.command("Format Document");
  await expect.poll(shown).toContain('Paris     -> "St Malo" 4');
});

test("a Markdown fence is highlighted", async () => {
  await bench.openFile("notes.md");
  await expect
    .poll(() => bench.editor.locator(".view-line", { hasText: "zebra" }).locator("span > span").count())
    .toBeGreaterThan(3);
});

test("import asks what the file leaves open", async () => {
  await bench.page.locator(".explorer-item", { hasText: "links.csv" }).click({ button: "right" });
  await bench.page.getByRole("menuitem", { name: "Import Network…" }).click({ delay: 200 });
  await bench.pick("length");
  await bench.pick("Two-way");
  await expect.poll(shown).toContain("Oslo -- Bergen 463.5");
});

test("an example opens, takes generated targets, and is exported", async () => {
  await bench.command("ISPP: Open Example…");
  await bench.pick("A first route");
  await expect.poll(shown).toContain("path ring");
  await bench.command("ISPP: Export…");
  await bench.pick("CSV");
  await bench.pick("Old and new");
  await bench.answer("Save As", `${bench.folder}/out.csv`);
  await expect.poll(() => bench.read("out.csv")).toContain("old_weight,new_weight");

  await bench.command("ISPP: Generate Problem…");
  await bench.pick("This file's network");
  await bench.pick("A spanning tree");
  await bench.answer("The seed", "3");
  await expect.poll(shown).toContain("tree from");
});

test("a problem is generated", async () => {
  await bench.command("ISPP: Generate Problem…");
  await bench.pick("2D lattice");
  await bench.answer("How many nodes", "12");
  await bench.pick("One-way");
  await bench.pick("One path");
  await bench.answer("The seed", "1");
  await expect.poll(shown).toContain("2D lattice graph, directed, 12 nodes");
});
