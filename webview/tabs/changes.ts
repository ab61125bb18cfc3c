import type { ChangeView } from "../../src/extension/messages.js";
import { brief } from "../dom.js";
import { pick, send, shownResult, state, watch } from "../store.js";
import { iconButton, textField } from "../toolkit.js";
import { Pane } from "./pane.js";
import { Table } from "./table.js";

const signed = ({ difference }: ChangeView): string =>
  `${difference > 0 ? "▲ +" : "▼ −"}${brief(Math.abs(difference), 6)}`;

export function changesPane(): Pane {
  const table = new Table<ChangeView>({
    label: "Changes",
    columns: [
      { title: "Link", width: "minmax(min(var(--link), 42%), 1fr)", text: ({ link }) => link },
      { title: "Old", width: "var(--number)", text: ({ old }) => brief(old, 6), value: ({ old }) => old },
      {
        title: "New",
        width: "var(--number)",
        text: (change) => brief(change.new, 6),
        value: (change) => change.new,
      },
      {
        title: "Change",
        width: "calc(var(--number) + 2.2em)",
        text: signed,
        value: ({ difference }) => difference,
        classOf: ({ difference }) => (difference > 0 ? "rise" : "fall"),
      },
      { title: "Why", width: "minmax(0, 8fr)", text: ({ why }) => why, classOf: () => "dim", isExtra: true },
    ],
    // The lines of a stale result may be other links by now.
    onPick: ({ line }) => shownResult() && pick({ kind: "link", line }, line),
    action: ({ line, canStay }) =>
      canStay &&
      state.freshness === "current" &&
      iconButton("lock", "Keep this link fixed, and solve again", () => send({ type: "keepFixed", line })),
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
    const longest = changes.reduce(
      (most, change) => Math.max(most, brief(change.old, 6).length, brief(change.new, 6).length),
      4,
    );
    table.element.style.setProperty("--number", `calc(${longest}ch + 18px)`);
    table.element.style.setProperty(
      "--link",
      `${3 + changes.reduce((most, { link }) => Math.max(most, link.length), 6)}ch`,
    );
    table.setRows(changes);
    preview.disabled = freshness !== "current";
    if (changes.length > 0) {
      pane.showContent(changes.length, freshness === "stale");
    } else {
      pane.showNotice(
        !shownResult()
          ? "Solve to see which weights must change."
          : result?.status === "optimal"
            ? "No weight needs to change."
            : "There are no new weights.",
      );
    }
  });
  watch(["selection", "result"], () => {
    const { selection } = state;
    table.select(
      selection?.kind === "link"
        ? shownResult()?.changes.find(({ line }) => line === selection.line)
        : undefined,
    );
  });
  return pane;
}
