// Looks up the names that a target uses, and reports those that mean nothing.

import type { DiagnosticCode } from "../problem/diagnostic.js";
import { closest, mention, spell } from "../text/names.js";
import type { Draft } from "./draft.js";
import type { Named } from "./written.js";

const MOST_NAMES_TO_GUESS_FROM = 100_000;

export function findNode(draft: Draft, name: Named): number | undefined {
  const node = draft.nodeIds.get(name.text);
  if (node === undefined) {
    reportUnknown(draft, name, draft.nodeIds, "unknown-node", "No link or `node` line names");
  }
  return node;
}

export function findLink(draft: Draft, name: Named): number | undefined {
  const link = draft.linkIds.get(name.text);
  if (link === undefined) {
    reportUnknown(draft, name, draft.linkIds, "unknown-link", "No link is named");
  }
  return link;
}

function reportUnknown(
  { errors }: Draft,
  name: Named,
  known: ReadonlyMap<string, number>,
  code: DiagnosticCode,
  opening: string,
): void {
  // Guessing is slow, and no one would see the result.
  if (errors.full) {
    return;
  }
  const message = `${opening} ${mention(name.text)}.`;
  const guess = known.size <= MOST_NAMES_TO_GUESS_FROM ? closest(name.text, known.keys()) : undefined;
  if (guess === undefined) {
    errors.add(code, name, message);
    return;
  }
  const fix = { title: `Change to ${mention(guess)}`, text: spell(guess) };
  errors.add(code, name, `${message} Did you mean ${mention(guess)}?`, fix);
}
