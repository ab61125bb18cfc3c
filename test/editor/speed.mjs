// `node test/editor/speed.mjs FILE`, after `npm run package`: the time from the Solve command to the picture of the
// changes, against that of `ispp solve FILE` in the same run; and the time of a frame while the picture is panned.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { median, quantile } from "d3";
import { openWorkbench } from "./workbench.mjs";

const RUNS = 3;
const file = process.argv[2];
if (!file) {
  throw new Error("Name an .ispp file whose solution changes a weight.");
}
const text = readFileSync(file, "utf8");
// A file for each run, so that none finds its network read or laid out already.
const files = Object.fromEntries(
  Array.from({ length: RUNS }, (_, run) => [`run${run}.ispp`, `${text}\n# ${run}\n`]),
);
const small = { "small.ispp": readFileSync("examples/first-route.ispp", "utf8") };
const workbench = await openWorkbench(
  { ...files, ...small },
  { settings: { "editor.minimap.enabled": false } },
);
const { page, panel } = workbench;

function commandLineTime() {
  const start = performance.now();
  execFileSync(process.execPath, ["dist/cli.js", "solve", file], { stdio: "ignore" });
  return performance.now() - start;
}

/** The panel is closed at first, so its own start counts too. */
async function panelTime() {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-widget input[type=text]").fill(">ISPP: Solve");
  await page.locator(".quick-input-widget .monaco-list-row.focused", { hasText: "ISPP: Solve" }).waitFor();
  const start = performance.now();
  await page.keyboard.press("Enter");
  // Waiting by locator would look only twice a second.
  while ((await panel.locator(".label.badge").count()) === 0) {
    if (performance.now() - start > 120_000) {
      throw new Error("No change was drawn.");
    }
    await page.waitForTimeout(40);
  }
  return performance.now() - start;
}

async function openAlone(name) {
  await workbench.command("View: Close All Editors");
  await workbench.openFile(name);
  // The language server has read the file once it marks a target that is not met.
  await page.locator("#status\\.problems", { hasText: /[1-9]/ }).waitFor({ timeout: 120_000 });
}

async function frameTimes() {
  const stage = panel.locator(".stage");
  const { x, y } = await stage.boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  const frames = stage.evaluate(async () => {
    const times = [];
    while (times.length <= 60) {
      times.push(await new Promise(globalThis.requestAnimationFrame));
    }
    return times.slice(1).map((time, frame) => time - times[frame]);
  });
  await page.mouse.move(x + 200, y + 150, { steps: 60 });
  const times = await frames;
  await page.mouse.up();
  return times;
}

try {
  // The first webviews of a new profile also wait for VS Code's service worker.
  await openAlone("small.ispp");
  await panelTime();
  const ratios = [];
  for (const name of Object.keys(files)) {
    await openAlone("small.ispp");
    const floor = await panelTime();
    await openAlone(name);
    const commandLine = commandLineTime();
    const picture = await panelTime();
    ratios.push(picture / commandLine);
    console.log(
      `ispp solve ${commandLine.toFixed(0)} ms, command to picture ${picture.toFixed(0)} ms (nine links: ${floor.toFixed(0)} ms)`,
    );
  }
  const frames = await frameTimes();
  console.log(`Median ratio ${median(ratios).toFixed(1)}`);
  console.log(
    `Panning: median frame ${median(frames).toFixed(0)} ms, 95% within ${quantile(frames, 0.95).toFixed(0)} ms`,
  );
} finally {
  await workbench.close();
}
