// A session as the panel shows it.

import type { Comparison, SideEffects, Solution } from "../../report/solution.js";
import { excessText, headline, reasonTexts, sideEffectsText } from "../../report/solution-words.js";
import { difference } from "../../text/numbers.js";
import { duration, linkText } from "../../text/phrases.js";
import type { MethodView, PanelState, ResultView, SideEffectsView } from "../messages.js";
import type { Result, Session } from "../session.js";

/** Parts that have not changed are the same objects as last time, and so need not be sent again. */
export function stateOf(session: Session | undefined): PanelState {
  const {
    document,
    network,
    errors = [],
    busy,
    method,
    result,
    freshness = "stale",
    sideEffects,
    comparison,
  } = session ?? {};
  return {
    uri: document?.uri.toString() ?? null,
    network: network ?? null,
    errors,
    busy: busy ?? null,
    method: method ?? null,
    result: result ? resultView(result) : null,
    freshness,
    sideEffects: sideEffects ? sideEffectsView(sideEffects) : null,
    comparison: comparison ? methodViews(comparison.methods) : null,
    isComparisonStale: comparison !== undefined && comparison.text !== document?.getText(),
  };
}

function memoized<From extends object, View>(make: (from: From) => View): (from: From) => View {
  const views = new WeakMap<From, View>();
  return (from) => {
    const view = views.get(from) ?? make(from);
    views.set(from, view);
    return view;
  };
}

function messagesOf(solution: Solution): readonly string[] {
  if (solution.status === "infeasible") {
    return [solution.conflict.message, ...solution.notes];
  }
  if (solution.status === "stopped") {
    return [solution.reason, ...solution.notes];
  }
  return solution.notes;
}

const resultView = memoized(({ solution, network }: Result): ResultView => {
  const why = reasonTexts(solution.targets);
  const conflict = solution.status === "infeasible" ? solution.conflict : undefined;
  return {
    status: solution.status,
    headline: headline(solution, network.linkCount),
    messages: messagesOf(solution),
    changes: solution.changes.map((change) => ({
      line: change.line,
      link: linkText(change),
      old: change.old,
      new: change.new,
      difference: difference(change.new, change.old),
      why: why(change),
      rival: change.reasons?.find((reason) => reason.kind !== "range")?.rival.lines ?? [],
      canStay: !change.reasons?.some(({ kind }) => kind === "range"),
    })),
    lengthsAfter: solution.targets.flatMap(({ line, after }) =>
      after === undefined ? [] : [[line, after] as const],
    ),
    conflict: conflict && {
      targets: conflict.targets,
      limits: conflict.limits.map(({ line, side, value }) => ({ line, side, value })),
    },
  };
});

const sideEffectsView = memoized((effects: SideEffects): SideEffectsView => ({
  summary: sideEffectsText(effects),
  routes: effects.routes,
}));

const methodViews = memoized((methods: readonly Comparison[]): MethodView[] =>
  methods.map((comparison) => {
    const { method, total, changed, rounds, milliseconds, reason, notes } = comparison;
    return {
      method,
      total,
      excess: excessText(comparison),
      changed,
      rounds,
      milliseconds: milliseconds.solve,
      time: duration(milliseconds.solve),
      remark: reason ?? notes.join(" "),
    };
  }),
);
