import type { Tab } from "../../src/extension/messages.js";
import { chooseByArrows, el, setChildren } from "../dom.js";
import { clamp } from "../../src/picture/numbers.js";
import { rolloutPane } from "../rollout/pane.js";
import { state, update, watch } from "../store.js";
import { changesPane } from "./changes.js";
import { comparePane } from "./compare.js";
import type { Pane } from "./pane.js";
import { plansPane } from "./plans.js";
import { sideEffectsPane } from "./side-effects.js";
import { targetsPane } from "./targets.js";

export function tabs(): HTMLElement {
  const panes: Record<Tab, Pane> = {
    changes: changesPane(),
    targets: targetsPane(),
    sideEffects: sideEffectsPane(),
    rollout: rolloutPane(),
    plans: plansPane(),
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
    setChildren(tools, ...panes[state.tab].tools);
  });
  watch(["split"], () => {
    element.style.height = `${100 * state.split}%`;
  });
  showTargetsDuringConflicts();
  return element;
}

/** A conflict has no changes to list, so Targets opens in place of Changes until the conflict is gone. */
function showTargetsDuringConflicts(): void {
  let hasSwitched = false;
  watch(["result"], () => {
    const isConflict = state.result?.conflict !== undefined;
    if (isConflict && !hasSwitched && state.tab === "changes") {
      hasSwitched = true;
      update({ tab: "targets" });
    } else if (!isConflict && hasSwitched) {
      hasSwitched = false;
      if (state.tab === "targets") {
        update({ tab: "changes" });
      }
    }
  });
}

/** The line between the picture and the tabs, which can be dragged or moved by key. */
export function sash(): HTMLElement {
  const element = el("div.sash", {
    role: "separator",
    tabindex: "0",
    "aria-label": "Height of the tabs",
    "aria-orientation": "horizontal",
  });
  const move = (split: number): void => update({ split: clamp(split, 0.1, 0.75) });
  element.addEventListener("pointerdown", ({ pointerId }) => element.setPointerCapture(pointerId));
  element.addEventListener("pointermove", ({ pointerId, clientY }) => {
    if (element.hasPointerCapture(pointerId)) {
      move(1 - clientY / innerHeight);
    }
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowUp") {
      move(state.split + 0.05);
    } else if (key === "ArrowDown") {
      move(state.split - 0.05);
    }
  });
  watch(["split"], () => element.setAttribute("aria-valuenow", String(Math.round(100 * state.split))));
  return element;
}
