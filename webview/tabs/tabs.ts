import type { Tab } from "../../src/extension/messages.js";
import { chooseByArrows, el, fill } from "../dom.js";
import { state, update, watch } from "../store.js";
import { changesPane } from "./changes.js";
import { comparePane } from "./compare.js";
import type { Pane } from "./pane.js";
import { sideEffectsPane } from "./side-effects.js";
import { targetsPane } from "./targets.js";

export function tabs(): HTMLElement {
  const panes: Record<Tab, Pane> = {
    changes: changesPane(),
    targets: targetsPane(),
    sideEffects: sideEffectsPane(),
    compare: comparePane(),
  };
  const names = Object.keys(panes) as Tab[];
  const buttons = names.map((tab) => el("button", { role: "tab" }, panes[tab].title, panes[tab].badge));
  buttons.forEach((button, i) => button.addEventListener("click", () => update({ tab: names[i] })));
  chooseByArrows(buttons);
  const tools = el("div.tools");
  const element = el(
    "section.tabs",
    {},
    el("div.tabbar", {}, el("div.tablist", { role: "tablist" }, ...buttons), tools),
    ...names.map((tab) => panes[tab].element),
  );

  watch(["tab"], () => {
    names.forEach((tab, i) => {
      buttons[i].setAttribute("aria-selected", String(tab === state.tab));
      buttons[i].tabIndex = tab === state.tab ? 0 : -1;
      panes[tab].element.hidden = tab !== state.tab;
    });
    fill(tools, ...panes[state.tab].tools);
  });
  watch(["split"], () => (element.style.height = `${100 * state.split}%`));
  // A conflict has no changes and is all about its targets, so it borrows the first tab's place.
  let isBorrowed = false;
  watch(["result"], () => {
    const borrows = state.result?.conflict !== undefined && (isBorrowed || state.tab === "changes");
    if (borrows !== isBorrowed && (borrows || state.tab === "targets")) {
      update({ tab: borrows ? "targets" : "changes" });
    }
    isBorrowed = borrows;
  });
  return element;
}

/** The line between the picture and the tabs, which can be dragged or moved by key. */
export function sash(): HTMLElement {
  const element = el("div.sash", {
    role: "separator",
    tabindex: "0",
    "aria-label": "Height of the tabs",
    "aria-orientation": "horizontal",
  });
  const move = (split: number): void => update({ split: Math.min(Math.max(split, 0.1), 0.75) });
  element.addEventListener("pointerdown", ({ pointerId }) => element.setPointerCapture(pointerId));
  element.addEventListener(
    "pointermove",
    ({ pointerId, clientY }) => element.hasPointerCapture(pointerId) && move(1 - clientY / innerHeight),
  );
  element.addEventListener(
    "keydown",
    ({ key }) => /^Arrow(Up|Down)$/.test(key) && move(state.split + (key === "ArrowUp" ? 0.05 : -0.05)),
  );
  watch(["split"], () => element.setAttribute("aria-valuenow", String(Math.round(100 * state.split))));
  return element;
}
