// What the extension and its panel say to each other. The panel imports these types and nothing else from src/.

import type { Comparison, Solution } from "../problem/solution.js";

/** A network in columns, ready to draw. Nodes and links are numbered from 0, and lines from 1. */
export interface NetworkView {
  readonly names: readonly string[];
  /** A node's label, or else its name. */
  readonly captions: readonly string[];
  /** NaN where the file gives no position. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly nodeLine: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly twoWay: Uint8Array;
  readonly weight: Float64Array;
  readonly line: Int32Array;
  readonly targets: readonly TargetView[];
}

export interface TargetView {
  readonly line: number;
  readonly endLine: number;
  readonly title: string;
  readonly verdict: string;
  readonly met: boolean;
  readonly length: number;
  /** Arc 2l runs along link l, and arc 2l + 1 against it. */
  readonly arcs: Int32Array;
  /** The route that wins today; empty if the target is met. */
  readonly rival: Int32Array;
  readonly down: Int32Array;
}

export interface ErrorView {
  readonly line?: number;
  readonly message: string;
}

export interface ResultView {
  readonly solution: Solution;
  readonly headline: readonly string[];
  /** Whether the document holds the text that was solved, that text with the new weights, or something else. */
  readonly freshness: "current" | "applied" | "stale";
}

export interface PanelState {
  readonly uri: string;
  readonly file: string;
  readonly errors: readonly ErrorView[];
  /** Progress in words, while a solve runs. */
  readonly busy?: string;
  readonly result?: ResultView;
  readonly comparison?: readonly Comparison[];
}

export type ToPanel =
  | { readonly type: "network"; readonly uri: string; readonly network?: NetworkView }
  | { readonly type: "state"; readonly state: PanelState };

export type FromPanel =
  | { readonly type: "ready" | "solve" | "cancel" | "apply" }
  | { readonly type: "reveal"; readonly line: number };
