import { version } from "../../../package.json";
import { el } from "../../html/document.js";
import { count } from "../../text/phrases.js";
import { nameOf } from "../parts.js";
import type { Solved } from "../solved.js";

export function footer({ name, analysis }: Solved): HTMLElement {
  const { graph, integer, margin } = analysis.problem;
  const facts = [count(graph.nodeCount, "node"), count(graph.linkCount, "link")];
  if (integer) {
    facts.push("whole weights");
  }
  facts.push(margin > 0 ? `a margin of ${margin}` : "no margin");
  return el("footer.dim", {}, `Made by ISPP ${version} from `, nameOf(name), `: ${facts.join(", ")}.`);
}
