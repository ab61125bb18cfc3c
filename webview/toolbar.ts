import { chooseByArrows, el } from "./dom.js";
import { cancelDraft, startDraft } from "./draft.js";
import { nodeFinder } from "./finder.js";
import { exportPicture } from "./graph/export.js";
import type { Picture } from "./graph/picture.js";
import { type Mode, shownResult, state, update, watch } from "./store.js";
import { iconButton } from "./toolkit.js";

const MODES: Record<Mode, string> = { before: "Before", after: "After", diff: "Diff" };

export function toolbar(picture: Picture): HTMLElement {
  const draw = iconButton("edit", "Draw a target", () => {
    if (state.draft) {
      cancelDraft();
    } else {
      startDraft();
    }
  });
  watch(["draft", "errors", "network"], () => {
    draw.setAttribute("aria-pressed", String(state.draft !== null));
    draw.disabled = !state.network || state.errors.length > 0;
  });
  const exportButton = (icon: string, extension: "svg" | "png"): HTMLElement =>
    iconButton(icon, `Export as ${extension.toUpperCase()}`, () => {
      void exportPicture(picture, extension);
    });
  return el(
    "div.toolbar",
    {},
    modeSwitch(),
    nodeFinder(),
    draw,
    iconButton("screen-full", "Fit to view", () => picture.fitAgain()),
    exportButton("file-code", "svg"),
    exportButton("file-media", "png"),
  );
}

function modeSwitch(): HTMLElement {
  const modes = Object.keys(MODES) as Mode[];
  const buttons = modes.map((mode) => el("button", { role: "radio" }, MODES[mode]));
  buttons.forEach((button, i) => button.addEventListener("click", () => update({ mode: modes[i] })));
  chooseByArrows(buttons);
  watch(["mode", "result", "freshness"], () => {
    const hasChanges = (shownResult()?.changes.length ?? 0) > 0;
    buttons.forEach((button, i) => {
      const isChosen = modes[i] === (hasChanges ? state.mode : "before");
      button.setAttribute("aria-checked", String(isChosen));
      button.tabIndex = isChosen ? 0 : -1;
      button.toggleAttribute("disabled", !hasChanges);
    });
  });
  return el("div.switch", { role: "radiogroup", "aria-label": "Weights to show" }, ...buttons);
}
