// All that the panel shows is a function of one state. Parts watch the keys that they need.

import type { FromPanel, PanelState, ResultView, Tab } from "../src/extension/messages.js";

export type Mode = "before" | "after" | "diff";

export type Selection =
  | { readonly kind: "link" | "target"; readonly line: number }
  | { readonly kind: "node"; readonly name: string }
  /** A side effect, by its place in the list. */
  | { readonly kind: "move"; readonly index: number };

/** Where one file's picture was left. */
export interface Viewpoint {
  /** Absent while the picture fits itself to the panel. */
  readonly zoom?: readonly [k: number, x: number, y: number];
  readonly places: readonly (readonly [name: string, x: number, y: number])[];
  readonly dragged: readonly (readonly [name: string, x: number, y: number])[];
  /** Whether the file had positions then. If that changes, the old places are on another scale. */
  readonly hadPositions: boolean;
}

/** What outlives a reload of the window. */
interface Kept {
  readonly uri: string | null;
  readonly mode: Mode;
  readonly tab: Tab;
  readonly selection: Selection | null;
  /** The tabs' share of the height. */
  readonly split: number;
  readonly viewpoints: Readonly<Record<string, Viewpoint>>;
}

export interface State extends PanelState, Kept {
  /** The nodes of a target that is being drawn. */
  readonly draft: readonly string[] | null;
  /** A passing remark, such as why a node cannot come next. */
  readonly remark: string;
  /** Goes up when the picture should bring the selection into view. */
  readonly attention: number;
}

const host = acquireVsCodeApi<Kept>();
const watchers: { readonly keys: readonly (keyof State)[]; readonly render: () => void }[] = [];

export let state: State = {
  uri: null,
  network: null,
  errors: [],
  busy: null,
  method: null,
  result: null,
  freshness: "stale",
  sideEffects: null,
  comparison: null,
  isComparisonStale: false,
  mode: "diff",
  tab: "changes",
  selection: null,
  split: 0.3,
  viewpoints: {},
  draft: null,
  remark: "",
  attention: 0,
  ...host.getState(),
};

export const send = (message: FromPanel): void => host.postMessage(message);

export function update(changed: Partial<State>): void {
  const before = state;
  const after = (state = { ...state, ...changed });
  const { uri, mode, tab, selection, split, viewpoints } = state;
  host.setState({ uri, mode, tab, selection, split, viewpoints });
  for (const { keys, render } of watchers) {
    if (keys.some((key) => before[key] !== after[key])) {
      render();
    }
  }
}

/** Renders now, and whenever one of these keys changes. */
export function watch(keys: readonly (keyof State)[], render: () => void): void {
  watchers.push({ keys, render });
  render();
}

/** The result, if it belongs to the network in the picture. */
export const shownResult = (): ResultView | null => (state.freshness === "stale" ? null : state.result);

/** Selects something, shows it in the picture, and reveals its line. */
export function pick(selection: Selection, line?: number): void {
  update({ selection, attention: state.attention + 1 });
  if (line !== undefined) {
    send({ type: "reveal", line });
  }
}
