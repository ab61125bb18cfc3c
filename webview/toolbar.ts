import { chooseByArrows, el } from "./dom.js";
import { cancelDraft, extendDraft, finishDraft, startDraft } from "./draft.js";
import { exportPicture } from "./graph/export.js";
import type { Picture } from "./graph/picture.js";
import { type Mode, pick, shownResult, state, update, watch } from "./store.js";
import { iconButton, textField } from "./toolkit.js";

const MODES: Record<Mode, string> = { before: "Before", after: "After", diff: "Diff" };

export function toolbar(picture: Picture): HTMLElement {
  const draw = iconButton("edit", "Draw a target", () => (state.draft ? cancelDraft() : startDraft()));
  watch(["draft", "errors", "network"], () => {
    draw.setAttribute("aria-pressed", String(state.draft !== null));
    draw.disabled = !state.network || state.errors.length > 0;
  });
  return el(
    "div.toolbar",
    {},
    modeSwitch(),
    finder(),
    draw,
    iconButton("screen-full", "Fit to view", () => picture.fitAgain()),
    iconButton("file-code", "Export as SVG", () => void exportPicture(picture, "svg")),
    iconButton("file-media", "Export as PNG", () => void exportPicture(picture, "png")),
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

/** Typing shows the best match. Enter goes on to the next one or, in a draft, adds the node. */
function finder(): HTMLElement {
  let matches: number[] = [];
  let at = 0;
  const tally = el("span.tally", { slot: "end", "aria-live": "polite" });
  const show = (): void => {
    tally.textContent =
      field.value.trim() === "" ? "" : matches.length === 0 ? "none" : `${at + 1}/${matches.length}`;
    if (matches.length > 0 && state.network) {
      pick({ kind: "node", name: state.network.names[matches[at]] });
    }
  };
  const field = textField("Find a node", (text) => {
    [matches, at] = [nodesMatching(text.trim().toLowerCase()), 0];
    show();
  });
  field.append(tally);
  field.addEventListener("keydown", ({ key }) => {
    if (key !== "Enter") {
      return;
    }
    if (!state.draft) {
      at = (at + 1) % Math.max(1, matches.length);
    } else {
      if (matches.length > 0) {
        extendDraft(matches[at]);
      } else if (field.value === "") {
        finishDraft();
      }
      [field.value, matches] = ["", []];
    }
    show();
  });
  watch(["network"], () => (matches = []));
  return field;
}

function nodesMatching(wanted: string): number[] {
  if (wanted === "" || !state.network) {
    return [];
  }
  const { names, captions } = state.network;
  const ranks = names.map((name, node) =>
    Math.min(
      ...[name, captions[node]]
        .map((text) => text.toLowerCase())
        .map((text) => (text === wanted ? 0 : text.startsWith(wanted) ? 1 : text.includes(wanted) ? 2 : 3)),
    ),
  );
  return [...ranks.keys()].filter((node) => ranks[node] < 3).sort((a, b) => ranks[a] - ranks[b]);
}
