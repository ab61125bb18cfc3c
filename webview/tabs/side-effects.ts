import type { MovedRoute, ResultView } from "../../src/extension/messages.js";
import { el } from "../dom.js";
import { selectAndReveal, send, shownResult, state, watch } from "../store.js";
import { button, iconButton } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

/** Up to this size the search is quick, so it starts when the tab is opened. */
const MOST_NODES_FOR_AUTOMATIC_SEARCH = 500;

export function sideEffectsPane(): Pane {
  const movedRoutes = (): readonly MovedRoute[] => state.sideEffects?.routes ?? [];
  const table = new Table<MovedRoute>({
    label: "Side effects",
    columns: [
      { title: "Route before", text: ({ before }) => before.nodes.join(" → ") },
      {
        title: "Route after",
        text: ({ kind, after }) => `${kind === "tied" ? "ties with " : ""}${after.nodes.join(" → ")}`,
      },
    ],
    onPick: (move) =>
      selectAndReveal({ kind: "move", index: movedRoutes().indexOf(move) }, move.before.lines[0]),
    rowButton: keepButton,
  });
  const summary = el("p.summary");
  const pane = new Pane("Side effects", el("div.stack", {}, summary, table.element));
  const ask = (): void => send({ type: "sideEffects" });
  let askedFor: ResultView | undefined;

  watch(["sideEffects", "result", "freshness", "tab", "busy"], () => {
    const { sideEffects, busy, tab, network } = state;
    const result = shownResult();
    if (!result?.changes.length) {
      pane.showNotice(
        result ? "No weight changes, so no route moves." : "Solve to see which other routes would move.",
      );
      return;
    }
    if (sideEffects) {
      const sentence = `${sideEffects.summary[0].toUpperCase()}${sideEffects.summary.slice(1)}.`;
      summary.textContent = sentence;
      table.setRows(movedRoutes());
      if (movedRoutes().length > 0) {
        pane.showContent();
      } else {
        pane.showNotice(sentence);
      }
      return;
    }
    pane.showNotice(
      "New weights can move routes that no target asks for.",
      busy ? undefined : button("Find side effects", ask, "secondary"),
    );
    const isSmall = (network?.names.length ?? 0) <= MOST_NODES_FOR_AUTOMATIC_SEARCH;
    if (tab === "sideEffects" && isSmall && !busy && askedFor !== result) {
      askedFor = result;
      ask();
    }
  });
  watch(["selection"], () =>
    table.select(state.selection?.kind === "move" ? movedRoutes()[state.selection.index] : undefined),
  );
  return pane;
}

function keepButton({ before: { nodes } }: MovedRoute): HTMLElement | undefined {
  if (state.freshness !== "current") {
    return undefined;
  }
  return iconButton("pin", "Keep today's routes between these two nodes, and solve again", () =>
    send({ type: "addKeep", from: nodes[0], to: nodes[nodes.length - 1] }),
  );
}
