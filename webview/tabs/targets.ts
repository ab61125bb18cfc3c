import { max } from "d3";
import type { TargetView } from "../../src/extension/messages.js";
import { el, setChildren } from "../dom.js";
import { roundedPair } from "../numbers.js";
import { selectAndReveal, shownResult, state, watch } from "../store.js";
import { textField } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

export function targetsPane(): Pane {
  let lengthsAfter = new Map<number, number>();
  const isInConflict = ({ line }: TargetView): boolean =>
    shownResult()?.conflict?.targets.includes(line) ?? false;
  function lengthTexts({ kind, ends, line, length }: TargetView): { old: string; new: string } {
    // No one pair stands for a `keep` with a `*`.
    if (kind === "keep" && ends.length < 2) {
      return { old: "", new: "" };
    }
    const after = lengthsAfter.get(line) ?? length;
    // Changes that cancel along a route can leave a rounding error in its length, which is no change.
    const isSame = Math.abs(after - length) <= 1e-12 * length;
    return roundedPair(length, isSame ? length : after);
  }
  function verdictClass(target: TargetView): string {
    if (isInConflict(target)) {
      return "bad";
    }
    return target.met ? "dim" : "plain";
  }
  const table = new Table<TargetView>({
    label: "Targets",
    columns: [
      { title: "Target", width: "clamp(5em, var(--title), 45%)", text: ({ title }) => title },
      {
        title: "Before",
        width: "max(6em, var(--number))",
        text: (target) => lengthTexts(target).old,
        value: ({ length }) => length,
        isExtra: true,
      },
      {
        title: "After",
        width: "max(6em, var(--number))",
        text: (target) => (lengthsAfter.has(target.line) ? lengthTexts(target).new : ""),
        value: ({ line }) => lengthsAfter.get(line) ?? 0,
        isExtra: true,
      },
      {
        title: "As written",
        width: "minmax(0, 5fr)",
        text: (target) => `${isInConflict(target) ? "In the conflict · " : ""}${target.verdict}`,
        classOf: verdictClass,
      },
    ],
    onPick: ({ line }) => selectAndReveal({ kind: "target", line }, line),
  });
  const detail = el("div.detail");
  const pane = new Pane("Targets", el("div.stack", {}, table.element, detail), [
    textField("Filter", (text) => table.setFilter(text)),
  ]);

  watch(["network", "result", "freshness"], () => {
    const targets = state.network?.targets ?? [];
    lengthsAfter = new Map(shownResult()?.lengthsAfter);
    const longest =
      max(targets.map(lengthTexts), (texts) => Math.max(texts.old.length, texts.new.length)) ?? 0;
    table.element.style.setProperty("--number", `calc(${longest}ch + 18px)`);
    const longestTitle = max(targets, ({ title }) => title.length) ?? 0;
    table.element.style.setProperty("--title", `calc(${longestTitle}ch + 24px)`);
    table.setRows(targets);
    if (targets.length > 0) {
      pane.showContent(targets.length);
    } else {
      pane.showNotice("There are no targets yet.");
    }
  });
  watch(["selection", "network", "result", "freshness"], () => {
    const { selection, network } = state;
    const line = selection?.kind === "target" ? selection.line : undefined;
    const target = network?.targets.find((target) => target.line === line);
    setChildren(detail, ...(target ? detailsOf(target) : []));
    table.select(target);
  });
  return pane;
}

/** A row has no room for all that there is to say about a `route` or a `keep`. */
function detailsOf({ kind, line, verdict }: TargetView): HTMLElement[] {
  if (kind === "path" || kind === "tree") {
    return [];
  }
  const fact = (name: string, text: string): HTMLElement =>
    el("p", {}, el("span.dim", {}, `${name}: `), text);
  const result = shownResult();
  const facts = [fact("As written", verdict)];
  const chosen = new Map(result?.chosenWays).get(line);
  if (chosen) {
    facts.push(fact("Chosen way", chosen.nodes.join(" → ")));
  }
  const pairs = result?.conflict?.pairs.filter((pair) => pair.line === line) ?? [];
  if (pairs.length > 0) {
    facts.push(fact("In the conflict", pairs.map(({ from, to }) => `${from} to ${to}`).join(", ")));
  }
  return facts;
}
