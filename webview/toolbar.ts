import { chooseByArrows, el } from "./dom.js";
import { cancelDraft, startDraft } from "./draft.js";
import { finder } from "./finder.js";
import { exportPicture } from "./graph/export.js";
import type { Picture } from "./graph/picture.js";
import { canInquire, closeInquiry, type Inquiry, startFailure, startRoute } from "./intent/inquiry.js";
import { type MenuItem, openMenu } from "./intent/menu.js";
import { partItems } from "./intent/part-menu.js";
import { partText, selectedPart } from "./intent/parts.js";
import { type Mode, send, shownMode, shownResult, state, update, watch } from "./store.js";
import { iconButton } from "./toolkit.js";

const MODES: Record<Mode, string> = { before: "Before", after: "After", diff: "Diff" };

export function toolbar(picture: Picture): HTMLElement {
  const search = finder();
  const inquiryButton = (
    kind: Inquiry["kind"],
    icon: string,
    label: string,
    start: () => void,
  ): HTMLElement => {
    const button = iconButton(icon, label, () => {
      if (state.inquiry?.kind === kind) {
        closeInquiry();
      } else {
        start();
        search.focus();
      }
    });
    watch(["inquiry", "errors", "network"], () => {
      button.setAttribute("aria-pressed", String(state.inquiry?.kind === kind));
      button.disabled = !canInquire();
    });
    return button;
  };
  return el(
    "div.toolbar",
    {},
    modeSwitch(),
    search,
    inquiryButton("route", "milestone", "Plan a route", startRoute),
    inquiryButton("failure", "debug-disconnect", "Try a failure", startFailure),
    drawButton(),
    iconButton("screen-full", "Fit to view", () => picture.fitAgain()),
    moreButton(picture),
  );
}

function drawButton(): HTMLElement {
  const draw = iconButton("edit", "Draw a target hop by hop", () => {
    if (state.draft) {
      cancelDraft();
    } else {
      startDraft();
    }
  });
  watch(["draft", "errors", "network"], () => {
    draw.setAttribute("aria-pressed", String(state.draft !== null));
    draw.disabled = !canInquire();
  });
  return draw;
}

/** It holds the selection's context menu too, for keyboards that have no key for one. */
function moreButton(picture: Picture): HTMLElement {
  const exportItem = (extension: "svg" | "png"): MenuItem => ({
    text: `Export as ${extension.toUpperCase()}`,
    run() {
      void exportPicture(picture, extension);
    },
  });
  const more = iconButton("ellipsis", "More actions", () => {
    const part = state.network && canInquire() ? selectedPart(state.network, state.selection) : undefined;
    const deploy = { text: "Make Deployable", run: () => send({ type: "makeDeployable" }) };
    const groups = [...(part ? partItems(part) : []), [deploy], [exportItem("svg"), exportItem("png")]];
    const { left, bottom } = more.getBoundingClientRect();
    openMenu(part && partText(part), groups, { x: left, y: bottom });
  });
  more.setAttribute("aria-haspopup", "menu");
  return more;
}

function modeSwitch(): HTMLElement {
  const modes = Object.keys(MODES) as Mode[];
  const buttons = modes.map((mode) => el("button", { role: "radio" }, MODES[mode]));
  buttons.forEach((button, i) => button.addEventListener("click", () => update({ mode: modes[i] })));
  chooseByArrows(buttons);
  watch(["mode", "result", "freshness", "inquiry"], () => {
    const hasChanges = (shownResult()?.changes.length ?? 0) > 0 && state.inquiry?.kind !== "route";
    buttons.forEach((button, i) => {
      const isChosen = modes[i] === (hasChanges ? shownMode() : "before");
      button.setAttribute("aria-checked", String(isChosen));
      button.tabIndex = isChosen ? 0 : -1;
      button.toggleAttribute("disabled", !hasChanges || state.freshness === "applied");
    });
  });
  return el("div.switch", { role: "radiogroup", "aria-label": "Weights to show" }, ...buttons);
}
