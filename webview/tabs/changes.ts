import type { ChangeView } from "../../src/extension/messages.js";
import { rounded, roundedPair } from "../numbers.js";
import { selectAndReveal, send, shownResult, state, watch } from "../store.js";
import { iconButton, textField } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

const oldText = (change: ChangeView): string => roundedPair(change.old, change.new).old;
const newText = (change: ChangeView): string => roundedPair(change.old, change.new).new;
const differenceText = ({ difference }: ChangeView): string =>
  `${difference > 0 ? "▲ +" : "▼ −"}${rounded(Math.abs(difference))}`;

export function changesPane(): Pane {
  const table = new Table<ChangeView>({
    label: "Changes",
    columns: [
      { title: "Link", width: "minmax(min(var(--link), 42%), 1fr)", text: ({ link }) => link },
      { title: "Old", width: "var(--number)", text: oldText, value: ({ old }) => old },
      {
        title: "New",
        width: "var(--number)",
        text: newText,
        value: (change) => change.new,
      },
      {
        title: "Change",
        width: "calc(var(--difference) + 1em)",
        text: differenceText,
        value: ({ difference }) => difference,
        classOf: ({ difference }) => (difference > 0 ? "rise" : "fall"),
      },
      { title: "Why", width: "minmax(0, 8fr)", text: ({ why }) => why, classOf: () => "dim", isExtra: true },
    ],
    onPick: ({ line }) => {
      // The lines of a stale result may be other links by now.
      if (shownResult()) {
        selectAndReveal({ kind: "link", line }, line);
      }
    },
    rowButton: keepFixedButton,
  });
  const preview = iconButton("diff", "Preview changes", () => send({ type: "preview" }));
  const copy = iconButton("copy", "Copy as CSV", () => {
    const rows = table.shown.map((change) => [
      change.line,
      change.link,
      change.old,
      change.new,
      change.difference,
      change.why,
    ]);
    send({ type: "copy", rows: [["line", "link", "old", "new", "difference", "why"], ...rows] });
  });
  const pane = new Pane("Changes", table.element, [
    textField("Filter", (text) => table.setFilter(text)),
    preview,
    copy,
  ]);

  watch(["result", "freshness"], () => {
    const { result, freshness } = state;
    const changes = result?.changes ?? [];
    fitColumns(table.element, changes);
    table.setRows(changes);
    preview.disabled = freshness !== "current";
    if (changes.length > 0) {
      pane.showContent(changes.length, freshness === "stale");
    } else {
      pane.showNotice(whyNoChanges());
    }
  });
  watch(["selection", "result"], () => {
    const { selection } = state;
    const line = selection?.kind === "link" ? selection.line : undefined;
    table.select(shownResult()?.changes.find((change) => change.line === line));
  });
  return pane;
}

function keepFixedButton({ line, canStay }: ChangeView): HTMLElement | undefined {
  if (!canStay || state.freshness !== "current") {
    return undefined;
  }
  return iconButton("lock", "Keep this link fixed, and solve again", () => send({ type: "keepFixed", line }));
}

/** Rows are made only as they come into view, so the browser cannot size the columns itself. */
function fitColumns({ style }: HTMLElement, changes: readonly ChangeView[]): void {
  const longest = (textOf: (change: ChangeView) => string, least: number): number =>
    changes.reduce((most, change) => Math.max(most, textOf(change).length), least);
  const weightLength = Math.max(longest(oldText, 4), longest(newText, 4));
  style.setProperty("--number", `calc(${weightLength}ch + 18px)`);
  style.setProperty("--difference", `calc(${longest(differenceText, 6)}ch + 18px)`);
  style.setProperty("--link", `${3 + longest(({ link }) => link, 6)}ch`);
}

function whyNoChanges(): string {
  const result = shownResult();
  if (!result) {
    return "Solve to see which weights must change.";
  }
  return result.status === "optimal" ? "No weight needs to change." : "There are no new weights.";
}
