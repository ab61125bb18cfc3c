import type { Method } from "../src/extension/messages.js";
import { counted, el, fill, icon } from "./dom.js";
import { send, state, watch } from "./store.js";
import { button, dropdown } from "./toolkit.js";

const METHODS: Record<Method, string> = {
  auto: "Exact, and the fastest",
  sp: "Split path",
  lc: "Limit constraints",
  ac: "All constraints",
  cg: "Column generation",
  qp: "Quadratic programming",
};

type Tone = "good" | "fair" | "bad" | "plain";

/** An icon, its tone, and the parts of the line. */
function verdict(): [string, Tone, ...string[]] {
  const { uri, busy, errors, result, freshness, network } = state;
  if (busy) {
    return ["loading", "plain", busy];
  }
  if (errors.length > 0) {
    return ["error", "bad", errors[0].line ? counted(errors.length, "error") : "Failed"];
  }
  if (result && freshness === "applied") {
    return ["pass", "good", "Applied", ...result.headline.slice(1, -1)];
  }
  if (result && freshness === "current") {
    const [name, tone] = (
      {
        optimal: ["pass", "good"],
        feasible: ["pass", "fair"],
        infeasible: ["error", "bad"],
        stopped: ["debug-stop", "fair"],
      } as const
    )[result.status];
    return [name, tone, ...result.headline];
  }
  if (!network) {
    return ["info", "plain", uri ? "Reading…" : "No file"];
  }
  const size = counted(network.linkCount, "link");
  const unmet = network.targets.filter(({ met }) => !met).length;
  if (network.targets.length === 0) {
    return ["info", "plain", "No targets", size];
  }
  return unmet === 0
    ? ["pass", "good", "Every target is met", size]
    : [
        "circle-large-outline",
        "plain",
        `${unmet.toLocaleString("en")} of ${counted(network.targets.length, "target")} not met`,
        size,
      ];
}

export function header(): HTMLElement {
  const line = el("div.verdict", { role: "status" });
  const currentMethod = (): Method => state.method ?? state.network?.method ?? "auto";
  const method = dropdown(
    "Method",
    METHODS,
    (value) => value !== currentMethod() && send({ type: "method", method: value as Method }),
  );
  const solve = button("Solve", () => send({ type: state.busy ? "cancel" : "solve" }));
  const apply = button("Apply", () => send({ type: "apply" }));

  watch(["uri", "busy", "errors", "result", "freshness", "network", "method"], () => {
    const [name, tone, first, ...rest] = verdict();
    const text = el(
      "span.text",
      { title: [first, ...rest].join(" · ") },
      el("strong", {}, first),
      ...rest.flatMap((part) => [" ", el("span.part", {}, `· ${part}`)]),
    );
    line.dataset.tone = tone;
    // A screen reader should hear the outcome, not every round on the way.
    line.setAttribute("aria-busy", String(state.busy !== null));
    fill(line, icon(name), text);

    const canApply = !state.busy && state.freshness === "current" && (state.result?.changes.length ?? 0) > 0;
    solve.textContent = state.busy ? "Cancel" : "Solve";
    solve.disabled = method.disabled = !state.uri;
    solve.setAttribute("appearance", canApply || state.busy ? "secondary" : "primary");
    apply.setAttribute("appearance", canApply ? "primary" : "secondary");
    apply.disabled = !canApply;
    if (method.isConnected) {
      method.value = currentMethod();
    }
  });
  return el("header", {}, line, el("div.controls", {}, method, solve, apply));
}
