import type { TargetView } from "../../src/extension/messages.js";
import { brief } from "../dom.js";
import { pick, shownResult, state, watch } from "../store.js";
import { textField } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

export function targetsPane(): Pane {
  let after = new Map<number, number>();
  const clashes = ({ line }: TargetView): boolean => shownResult()?.conflict?.targets.includes(line) ?? false;
  const table = new Table<TargetView>({
    label: "Targets",
    columns: [
      { title: "Target", width: "minmax(5em, 2fr)", text: ({ title }) => title },
      {
        title: "Before",
        width: "6em",
        text: ({ length }) => brief(length, 6),
        value: ({ length }) => length,
        isExtra: true,
      },
      {
        title: "After",
        width: "6em",
        text: ({ line }) => (after.has(line) ? brief(after.get(line) ?? 0, 6) : ""),
        value: ({ line }) => after.get(line) ?? 0,
        isExtra: true,
      },
      {
        title: "As written",
        width: "minmax(0, 5fr)",
        text: (target) => `${clashes(target) ? "In the conflict · " : ""}${target.verdict}`,
        classOf: (target) => (clashes(target) ? "bad" : target.met ? "dim" : "plain"),
      },
    ],
    onPick: ({ line }) => pick({ kind: "target", line }, line),
  });
  const pane = new Pane("Targets", table.element, [textField("Filter", (text) => table.setFilter(text))]);

  watch(["network", "result", "freshness"], () => {
    const targets = state.network?.targets ?? [];
    after = new Map(shownResult()?.after);
    table.setRows(targets);
    if (targets.length > 0) {
      pane.showContent(targets.length);
    } else {
      pane.showNotice("There are no targets yet.");
    }
  });
  watch(["selection", "network"], () => {
    const { selection, network } = state;
    table.select(
      selection?.kind === "target" ? network?.targets.find(({ line }) => line === selection.line) : undefined,
    );
  });
  return pane;
}
