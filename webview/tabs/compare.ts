import { max } from "d3";
import type { MethodView } from "../../src/extension/messages.js";
import { el, setChildren } from "../dom.js";
import { rounded } from "../numbers.js";
import { send, state, watch } from "../store.js";
import { button, iconButton } from "../toolkit.js";
import { Pane } from "./pane.js";

function barCell(share: number, text: string, isBest: boolean): HTMLElement {
  const bar = el(isBest ? "i.best" : "i");
  bar.style.width = `${Math.max(1, 100 * share)}%`;
  return el("td", {}, el("div.bar", {}, el("span.track", {}, bar), el("span", {}, text)));
}

const countCell = (amount: number): HTMLElement => el("td.number.extra", {}, amount.toLocaleString("en"));

function rowsOf(methods: readonly MethodView[]): HTMLElement[] {
  const answered = methods.filter(({ total }) => total !== undefined);
  const mostChange = max(answered, ({ total }) => total) || 1;
  const mostTime = max(answered, ({ milliseconds }) => milliseconds) || 1;
  const leastTime = Math.min(...answered.map(({ milliseconds }) => milliseconds));
  return methods.map(({ method, total, excess, changed = 0, rounds, milliseconds, time, remark }) => {
    const name = el("th", { scope: "row" }, method);
    if (total === undefined) {
      return el("tr", { title: remark }, name, el("td.dim", { colspan: "5" }, remark.replaceAll("`", "")));
    }

    return el(
      "tr",
      { title: remark },
      name,
      barCell(total / mostChange, rounded(total), excess === "0"),
      el("td.number", {}, excess),
      countCell(changed),
      countCell(rounds),
      barCell(milliseconds / mostTime, time, milliseconds === leastTime),
    );
  });
}

export function comparePane(): Pane {
  const compare = (): void => send({ type: "compare" });
  const body = el("tbody");
  const titles = [
    ["th.name", "Method"],
    ["th", "Total change"],
    ["th.number", "Excess"],
    ["th.number.extra", "Links"],
    ["th.number.extra", "Rounds"],
    ["th", "Time"],
  ];
  const table = el(
    "table.methods",
    { "aria-label": "Methods" },
    el(
      "thead",
      {},
      el("tr", {}, ...titles.map(([selector, title]) => el(selector, { scope: "col" }, title))),
    ),
    body,
  );
  const pane = new Pane("Compare", el("div.scroller", {}, table), [
    iconButton("refresh", "Compare again", compare),
  ]);

  watch(["comparison", "isComparisonStale", "busy"], () => {
    const { comparison, isComparisonStale, busy } = state;
    if (!comparison) {
      pane.showNotice(
        "See how the thesis's five methods fare against the exact answer.",
        busy ? undefined : button("Compare methods", compare, "secondary"),
      );
      return;
    }
    setChildren(body, ...rowsOf(comparison));
    pane.showContent(undefined, isComparisonStale);
  });
  return pane;
}
