// What the extension and its panel say to each other. The panel imports these types and nothing else from src/.

import type { Method } from "../problem/problem.js";
import type { Route, TargetCheck } from "../report/check.js";
import type { Caution, ConflictPair, MovedRoute, Solution } from "../report/solution.js";
import type { IntentReply, IntentRequest } from "./intent/messages.js";
import type { PlanRequest, PlansView } from "./plan-messages.js";
import type { RolloutReply, RolloutRequest, RolloutView } from "./rollout-messages.js";
import type { KeepMovedRequest, MovedGroup, ReasonView } from "./tab-messages.js";

export type * from "./intent/messages.js";
export type * from "./plan-messages.js";
export type * from "./rollout-messages.js";
export type { Caution, Method, MovedRoute, Route };
export type * from "./tab-messages.js";

/** A network in columns, ready to draw. Nodes and links are numbered from 0, and lines from 1. */
export interface NetworkView {
  readonly names: readonly string[];
  /** A node's label, or else its name. */
  readonly captions: readonly string[];
  /** NaN where the file gives no position. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly nodeLine: Int32Array;
  /** 1 for each node that no route may pass through. */
  readonly noTransit: Uint8Array;
  /** 1 for each node that is a segment, not a router. */
  readonly lan: Uint8Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly twoWay: Uint8Array;
  readonly weight: Float64Array;
  /** 1 for each link whose weight cannot change, except the free way out of a LAN. */
  readonly fixed: Uint8Array;
  readonly line: Int32Array;
  /** Each link's ports, as written. It is empty if the file names none. */
  readonly ports: readonly (readonly string[])[];
  /** Each link's place in `classNames`, or −1. */
  readonly classOf: Int32Array;
  readonly classNames: readonly string[];
  readonly targets: readonly TargetView[];
  /** Counts the whole network. If that is very large, the columns hold only targets, rivals and changes. */
  readonly linkCount: number;
  readonly method: Method;
}

export interface TargetView {
  readonly kind: TargetCheck["kind"];
  readonly line: number;
  readonly endLine: number;
  readonly title: string;
  readonly verdict: string;
  readonly met: boolean;
  readonly length: number;
  /** Arc 2l runs along link l, and arc 2l + 1 against it. For a `route` or a `keep`, today's way for its worst pair. */
  readonly arcs: Int32Array;
  /** The route that wins today; empty if the target is met. */
  readonly rival: Int32Array;
  /** The links that have failed, for a backup route. */
  readonly down: Int32Array;
  /** The nodes that a `route` or a `keep` names as its ends. */
  readonly ends: Int32Array;
  /** The steps of a `route`, in order. */
  readonly via: readonly ItemsView[];
  readonly avoid: ItemsView;
  /** The arcs of the routes that a `keep` holds. */
  readonly kept: Int32Array;
  /** Today's ways for the pairs that take part in a conflict. */
  readonly clashingWays: readonly Int32Array[];
  /** For a `*`: which of its pairs the picture shows. */
  readonly caption: string;
}

export interface ItemsView {
  readonly nodes: Int32Array;
  readonly arcs: Int32Array;
}

export interface ErrorView {
  readonly line?: number;
  readonly message: string;
}

export interface ChangeView {
  readonly line: number;
  readonly link: string;
  /** The link's place in the problem. */
  readonly index: number;
  readonly from: string;
  readonly to: string;
  readonly twoWay: boolean;
  /** Places in the result's `reasons`. */
  readonly reasons: readonly number[];
  readonly old: number;
  readonly new: number;
  readonly difference: number;
  readonly why: string;
  /** The lines of the rival that the change beats. */
  readonly rival: readonly number[];
  /** False if the old weight is out of range, or that of another link of its class. */
  readonly canStay: boolean;
  readonly className?: string;
}

export interface ClassView {
  readonly name: string;
  readonly factor: number;
  readonly linkCount: number;
  /** The line of its first link that changes, if any does. */
  readonly line?: number;
  readonly canStay: boolean;
}

export interface LimitView {
  readonly line: number;
  readonly side: "min" | "max";
  readonly value: number;
}

export interface ResultView {
  readonly status: Solution["status"];
  readonly headline: readonly string[];
  /** A conflict's explanation, or why the solve stopped, and any notes that are not cautions. */
  readonly messages: readonly string[];
  readonly cautions: readonly Caution[];
  readonly changes: readonly ChangeView[];
  readonly reasons: readonly ReasonView[];
  readonly classes: readonly ClassView[];
  /** The way that each `route` takes under the new weights, by line. */
  readonly chosenWays: readonly (readonly [line: number, way: Route])[];
  /** Each target's length under the new weights, by line. */
  readonly lengthsAfter: readonly (readonly [line: number, length: number])[];
  readonly conflict?: {
    readonly targets: readonly number[];
    readonly limits: readonly LimitView[];
    readonly pairs: readonly ConflictPair[];
    readonly classes: readonly string[];
    /** How many links must change, if `limit` allows too few and that is known. */
    readonly linksNeeded?: number;
  };
}

export interface SideEffectsView {
  readonly summary: string;
  readonly moved: number;
  readonly groups: readonly MovedGroup[];
  readonly routes: readonly MovedRoute[];
}

export interface MethodView {
  readonly method: Method;
  /** Absent if the method has no answer. Then `remark` says why. */
  readonly total?: number;
  readonly excess: string;
  readonly changed?: number;
  readonly rounds: number;
  readonly milliseconds: number;
  readonly time: string;
  readonly remark: string;
}

/** Whether the document holds the problem that was solved, that problem with the new weights, or something else. */
export type Freshness = "current" | "applied" | "stale";

/** What is absent is null, because a message to the panel drops fields that are undefined. */
export interface PanelState {
  readonly uri: string | null;
  /** Why the file in front cannot be shown. */
  readonly refusal: string | null;
  /** The network of the last text that had no errors. */
  readonly network: NetworkView | null;
  readonly errors: readonly ErrorView[];
  /** Progress in words, while a long task runs. */
  readonly busy: string | null;
  readonly method: Method | null;
  readonly result: ResultView | null;
  readonly freshness: Freshness;
  readonly sideEffects: SideEffectsView | null;
  readonly comparison: readonly MethodView[] | null;
  readonly isComparisonStale: boolean;
  readonly plans: PlansView | null;
  /** Null if there are no new weights to roll out. */
  readonly rollout: RolloutView | null;
  readonly isRolloutStale: boolean;
}

export type Tab = "changes" | "targets" | "sideEffects" | "rollout" | "plans" | "compare";

export type ToPanel =
  | IntentReply
  | RolloutReply
  | { readonly type: "update"; readonly changed: Partial<PanelState>; readonly isWhole?: boolean }
  /** The state went out before the page was ready. If it did not arrive, the page says "ready" again. */
  | { readonly type: "sentAhead" }
  | { readonly type: "cursor"; readonly line: number }
  | { readonly type: "tab"; readonly tab: Tab };

export type FromPanel =
  | IntentRequest
  | PlanRequest
  | RolloutRequest
  | {
      readonly type:
        "ready" | "solve" | "cancel" | "apply" | "preview" | "compare" | "sideEffects" | "timeLimit";
    }
  | { readonly type: "undo" }
  /** An error is about the text as it is. Any other line is one of the network in the picture. */
  | { readonly type: "revealError"; readonly line: number }
  | { readonly type: "method"; readonly method: Method }
  | { readonly type: "reveal" | "keepFixed"; readonly line: number }
  | { readonly type: "addPath"; readonly nodes: readonly string[] }
  | KeepMovedRequest
  | { readonly type: "addSetting"; readonly statement: string }
  | { readonly type: "copy"; readonly rows: readonly (readonly (string | number)[])[] }
  | { readonly type: "save"; readonly extension: "svg" | "png"; readonly content: Uint8Array };
