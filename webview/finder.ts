import { el } from "./dom.js";
import { extendDraft, finishDraft } from "./draft.js";
import { selectAndReveal, state, watch } from "./store.js";
import { textField } from "./toolkit.js";

/** A search field. Typing shows the best match. Enter goes on to the next one or, in a draft, adds the node. */
export function nodeFinder(): HTMLElement {
  let matches: number[] = [];
  let current = 0;
  const tally = el("span.tally", { slot: "end", "aria-live": "polite" });
  const field = textField("Find a node", (text) => {
    matches = nodesMatching(text.trim().toLowerCase());
    current = 0;
    showMatch();
  });

  function tallyText(): string {
    if (field.value.trim() === "") {
      return "";
    }
    return matches.length === 0 ? "none" : `${current + 1}/${matches.length}`;
  }

  function showMatch(): void {
    tally.textContent = tallyText();
    if (matches.length > 0 && state.network) {
      selectAndReveal({ kind: "node", name: state.network.names[matches[current]] });
    }
  }

  function addMatchToDraft(): void {
    if (matches.length > 0) {
      extendDraft(matches[current]);
    } else if (field.value === "") {
      finishDraft();
    }
    field.value = "";
    matches = [];
  }

  field.append(tally);
  field.addEventListener("keydown", ({ key }) => {
    if (key !== "Enter") {
      return;
    }
    if (state.draft) {
      addMatchToDraft();
    } else {
      current = (current + 1) % Math.max(1, matches.length);
    }
    showMatch();
  });
  watch(["network"], () => {
    matches = [];
  });
  return field;
}

/** From best to worst. */
const Match = { whole: 0, start: 1, part: 2, none: 3 } as const;

function matchOf(text: string, wanted: string): number {
  const lowerCase = text.toLowerCase();
  if (lowerCase === wanted) {
    return Match.whole;
  }
  if (lowerCase.startsWith(wanted)) {
    return Match.start;
  }
  return lowerCase.includes(wanted) ? Match.part : Match.none;
}

function nodesMatching(wanted: string): number[] {
  if (wanted === "" || !state.network) {
    return [];
  }
  const { names, captions } = state.network;
  const matches = names.map((name, node) => Math.min(matchOf(name, wanted), matchOf(captions[node], wanted)));
  return [...matches.keys()]
    .filter((node) => matches[node] !== Match.none)
    .sort((a, b) => matches[a] - matches[b]);
}
