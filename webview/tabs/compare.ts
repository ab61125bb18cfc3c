import { max } from "d3";
import type { MethodView } from "../../src/extension/messages.js";
import { brief, el, fill } from "../dom.js";
import { send, state, watch } from "../store.js";
import { button, iconButton } from "../toolkit.js";
import { Pane } from "./pane.js";

function bar(share: number, text: string, isBest: boolean): HTMLElement {
  const length = el(isBest ? "i.best" : "i");
  length.style.width = `${Math.max(1, 100 * share)}%`;
  return el("td", {}, el("div.bar", {}, el("span.track", {}, length), el("span", {}, text)));
}

function rowsOf(methods: readonly MethodView[]): HTMLElement[] {
  const answered = methods.filter(({ total }) => total !== undefined);
  const [mostChange, mostTime] = [
    max(answered, ({ total }) => total) || 1,
    max(answered, ({ milliseconds }) => milliseconds) || 1,
  ];
  const leastTime = Math.min(...answered.map(({ milliseconds }) => milliseconds));
  return methods.map(({ method, total, excess, changed = 0, rounds, milliseconds, time, remark }) => {
    const name = el("th", { scope: "row" }, method);
    if (total === undefined) {
      return el("tr", { title: remark }, name, el("td.dim", { colspan: "5" }, remark.replaceAll("`", "")));
    }
    const [links, steps] = [changed, rounds].map((amount) =>
      el("td.number.extra", {}, amount.toLocaleString("en")),
    );
    return el(
      "tr",
      { title: remark },
      name,
      bar(total / mostChange, brief(total, 5), excess === "0"),
      el("td.number", {}, excess),
      links,
      steps,
      bar(milliseconds / mostTime, time, milliseconds === leastTime),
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
      return pane.showNotice(
        "See how the thesis's five methods fare against the exact answer.",
        busy ? undefined : button("Compare methods", compare, "secondary"),
      );
    }
    fill(body, ...rowsOf(comparison));
    pane.showContent(undefined, isComparisonStale);
  });
  return pane;
}
