import type { SideEffectsView } from "../../src/extension/messages.js";
import { el } from "../dom.js";
import { pick, send, shownResult, state, watch } from "../store.js";
import { button, iconButton } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

type Move = SideEffectsView["routes"][number];

/** For a network this small, opening the tab is request enough. */
const MOST_NODES_UNASKED = 500;

export function sideEffectsPane(): Pane {
  const moves = (): readonly Move[] => state.sideEffects?.routes ?? [];
  const table = new Table<Move>({
    label: "Side effects",
    columns: [
      { title: "Route before", width: "minmax(0, 1fr)", text: ({ before }) => before.nodes.join(" → ") },
      {
        title: "Route after",
        width: "minmax(0, 1fr)",
        text: ({ kind, after }) => `${kind === "tied" ? "ties with " : ""}${after.nodes.join(" → ")}`,
      },
    ],
    onPick: (move) => pick({ kind: "move", index: moves().indexOf(move) }, move.before.lines[0]),
    action: ({ before }) =>
      iconButton("pin", "Pin the old route as a target, and solve again", () =>
        send({ type: "addPath", nodes: before.nodes }),
      ),
  });
  const summary = el("p.summary");
  const pane = new Pane("Side effects", el("div.stack", {}, summary, table.element));
  const ask = (): void => send({ type: "sideEffects" });
  let askedFor: unknown;

  watch(["sideEffects", "result", "freshness", "tab", "busy"], () => {
    const { sideEffects, busy, tab, network } = state;
    const result = shownResult();
    if (!result?.changes.length) {
      return pane.showNotice(
        result ? "No weight changes, so no route moves." : "Solve to see which other routes would move.",
      );
    }
    if (sideEffects) {
      const sentence = `${sideEffects.summary[0].toUpperCase()}${sideEffects.summary.slice(1)}.`;
      summary.textContent = sentence;
      table.setRows(moves());
      return moves().length > 0 ? pane.showContent() : pane.showNotice(sentence);
    }
    pane.showNotice(
      "New weights can move routes that no target asks for.",
      busy ? undefined : button("Find side effects", ask, "secondary"),
    );
    if (
      tab !== "sideEffects" ||
      busy ||
      askedFor === result ||
      (network?.names.length ?? 0) > MOST_NODES_UNASKED
    ) {
      return;
    }
    askedFor = result;
    ask();
  });
  watch(["selection"], () =>
    table.select(state.selection?.kind === "move" ? moves()[state.selection.index] : undefined),
  );
  return pane;
}
