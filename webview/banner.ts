// Whatever needs more than the one line of the verdict.

import { action, el, fill } from "./dom.js";
import { cancelDraft, finishDraft, startDraft } from "./draft.js";
import { send, shownResult, state, watch } from "./store.js";

const MOST_ERRORS = 3;

type Banner = [tone: "error" | "warning" | "info", ...content: HTMLElement[]];

const say = (...parts: (string | HTMLElement | false)[]): HTMLElement => el("p", {}, ...parts);

/** Messages put `code` in backticks, and refer to lines that can be shown. */
function prose(message: string): (string | HTMLElement)[] {
  return message.split(/(`[^`]+`|\bline \d+)/).map((part, i) => {
    if (i % 2 === 0) {
      return part;
    }
    return part.startsWith("`")
      ? el("code", {}, part.slice(1, -1))
      : action(part, () => send({ type: "reveal", line: Number(part.slice(5)) }));
  });
}

function current(): Banner | undefined {
  const { uri, draft, remark, errors, network, busy } = state;
  const result = shownResult();
  if (!uri) {
    return ["info", say("Open an .ispp file to see its network here.")];
  }
  if (draft) {
    const route =
      draft.length === 0
        ? "Click the nodes of the new target in order, or find them by name."
        : draft.join(" → ");
    return [
      "info",
      el(
        "p.choices",
        {},
        el("span", {}, route),
        draft.length > 1 && action("Add target", finishDraft),
        action("Cancel", cancelDraft),
      ),
      say(remark),
    ];
  }
  if (errors.length > 0) {
    const listed = errors
      .slice(0, MOST_ERRORS)
      .map(({ line, message }) => say(...prose(line ? `On line ${line}: ${message}` : message)));
    return [
      "error",
      ...listed,
      say(
        network !== null &&
          errors[0].line !== undefined &&
          "The picture is stale: it shows the last text without errors.",
      ),
    ];
  }
  if (result?.messages.length) {
    const isLate = result.messages.some((message) => message.includes("time limit"));
    const more = isLate && action("Change the limit", () => send({ type: "timeLimit" }));
    return [
      result.conflict ? "error" : result.status === "optimal" ? "info" : "warning",
      say(...prose(result.messages.join(" ")), " ", more),
    ];
  }
  if (state.result && !result && !busy) {
    return [
      "warning",
      say(
        "The text has changed, so the last result is stale and cannot be applied. ",
        action("Solve again", () => send({ type: "solve" })),
      ),
    ];
  }
  if (network?.targets.length === 0) {
    return [
      "info",
      say(
        ...prose("Say which route should be shortest: write `path A -> B -> C`"),
        network.from.length > 0 && ", or ",
        network.from.length > 0 && action("draw a target", startDraft),
        ".",
      ),
    ];
  }
  return undefined;
}

export function banner(): HTMLElement {
  const element = el("div.banner", { role: "alert" });
  watch(["uri", "draft", "remark", "errors", "network", "result", "freshness", "busy"], () => {
    const [tone, ...content] = current() ?? [];
    element.hidden = tone === undefined;
    element.dataset.tone = tone;
    // Replacing it with the same words would have a screen reader say them again.
    if (element.textContent !== content.map((part) => part.textContent).join("")) {
      fill(element, ...content);
    }
  });
  return element;
}
