// What each link and node means just now. It depends on the state, but not on places or zoom.

import { bisectLeft } from "d3";
import type { NetworkView, TargetView } from "../../src/extension/messages.js";
import { arcBetween } from "../draft.js";
import { type Mode, shownResult, state } from "../store.js";

/** A link's marks are a sum of these. */
export const Mark = {
  target: 1,
  clash: 2,
  rival: 4,
  rise: 8,
  fall: 16,
  limit: 32,
  down: 64,
  selected: 128,
} as const;
export type MarkName = keyof typeof Mark;

/** A node's rank: the higher, the sooner it gets a label. */
export const Rank = { context: 0, focus: 1, end: 2, selected: 3 } as const;

export interface Scene {
  readonly network: NetworkView;
  readonly mode: Mode;
  readonly marks: Uint8Array;
  /** 1 where a target runs along a link, and −1 where it runs against it. */
  readonly heading: Int8Array;
  readonly newWeights: ReadonlyMap<number, number>;
  readonly limits: ReadonlyMap<number, string>;
  readonly ranks: Uint8Array;
  /** The marks that occur, with their meanings. */
  readonly legend: readonly (readonly [MarkName, string])[];
  /** The nodes of the selection. */
  readonly selected: readonly number[];
}

export function sceneOf(network: NetworkView): Scene {
  const { from, to, names, line } = network;
  const { selection, draft, sideEffects } = state;
  const result = shownResult();
  const mode = result?.changes.length ? state.mode : "before";
  const [marks, heading, ranks] = [
    new Uint8Array(from.length),
    new Int8Array(from.length),
    new Uint8Array(names.length),
  ];
  const linksOn = (lines: readonly number[]): number[] =>
    lines.map((wanted) => bisectLeft(line, wanted)).filter((link, i) => line[link] === lines[i]);
  const mark = (links: Iterable<number>, name: MarkName): void => {
    for (const link of links) {
      marks[link] |= Mark[name];
    }
  };
  const follow = (arcs: Iterable<number>, name: MarkName): void => {
    for (const arc of arcs) {
      [marks[arc >> 1], heading[arc >> 1]] = [marks[arc >> 1] | Mark[name], arc & 1 ? -1 : 1];
    }
  };
  const meanings: Record<MarkName, string> = {
    target: "Target",
    clash: "Other targets",
    rival: "Wins today",
    rise: "Raised",
    fall: "Lowered",
    limit: "Limit in the way",
    down: "Down",
    selected: "",
  };

  const chosen =
    selection?.kind === "target"
      ? network.targets.find((target) => target.line === selection.line)
      : undefined;
  const move = selection?.kind === "move" && result ? sideEffects?.routes[selection.index] : undefined;
  // A selected change shows the rival that it beats, in place of all the others.
  const reason =
    selection?.kind === "link"
      ? result?.changes.find((change) => change.line === selection.line)?.rival
      : undefined;
  const clashing = network.targets.filter((target) => result?.conflict?.targets.includes(target.line));
  const targets = draft || move ? [] : chosen ? [chosen] : clashing.length > 0 ? clashing : network.targets;
  targets.forEach((target, i) => {
    follow(target.arcs, targets === clashing && i > 0 ? "clash" : "target");
    if (mode !== "after" && targets !== clashing && !reason?.length) {
      mark(ownPartOfRival(target), "rival");
    }
    if (targets.length <= 20) {
      for (const node of endsOf(network, target)) {
        ranks[node] = Rank.end;
      }
    }
  });
  if (targets === clashing || chosen) {
    meanings.target = targets[0].title;
  }
  if (clashing.length === 2) {
    meanings.clash = clashing[1].title;
  }
  mark(chosen?.down ?? [], "down");
  mark(linksOn(reason ?? []), "rival");
  if (reason?.length) {
    meanings.rival = "Rival";
  }

  const drafted = draft?.map((name) => names.indexOf(name)).filter((node) => node >= 0) ?? [];
  follow(
    drafted
      .slice(1)
      .map((node, i) => arcBetween(network, drafted[i], node))
      .filter((arc) => arc >= 0),
    "target",
  );
  if (move) {
    mark(linksOn(move.after.lines), "target");
    mark(linksOn(move.before.lines), "rival");
    Object.assign(meanings, { target: "Route after", rival: "Route before" });
  }

  const newWeights = new Map(
    mode === "before"
      ? []
      : result?.changes.flatMap((change) =>
          linksOn([change.line]).map((link) => [link, change.new] as const),
        ),
  );
  for (const [link, weight] of newWeights) {
    mark([link], weight > network.weight[link] ? "rise" : "fall");
  }
  const limits = new Map(
    result?.conflict?.limits.flatMap(([line, limit]) =>
      linksOn([line]).map((link) => [link, limit] as const),
    ),
  );
  mark(limits.keys(), "limit");

  const selectedLinks = selection?.kind === "link" ? linksOn([selection.line]) : [];
  mark(selectedLinks, "selected");
  const selectedNodes = [
    ...drafted,
    ...(selection?.kind === "node" ? [names.indexOf(selection.name)] : []),
  ].filter((node) => node >= 0);
  marks.forEach(
    (some, link) => some && [from[link], to[link]].forEach((node) => (ranks[node] ||= Rank.focus)),
  );
  for (const node of selectedNodes) {
    ranks[node] = Rank.selected;
  }

  const inView = chosen
    ? [...chosen.arcs, ...chosen.rival].map((arc) => arc >> 1)
    : move
      ? linksOn([...move.before.lines, ...move.after.lines])
      : selectedLinks;
  const occurring = marks.reduce((all, some) => all | some, 0);
  const legend = (Object.keys(Mark) as MarkName[])
    .filter((name) => occurring & Mark[name] && meanings[name])
    .map((name) => [name, meanings[name]] as const);
  return {
    network,
    mode,
    marks,
    heading,
    newWeights,
    limits,
    ranks,
    legend,
    selected: [...selectedNodes, ...inView.flatMap((link) => [from[link], to[link]])],
  };
}

function ownPartOfRival({ arcs, rival }: TargetView): number[] {
  const shared = new Set(arcs);
  return [...rival].filter((arc) => !shared.has(arc)).map((arc) => arc >> 1);
}

/** A path's two ends, or a tree's root: the nodes where it only starts or only stops, unless they are leaves. */
function endsOf({ from, to }: NetworkView, { arcs }: TargetView): number[] {
  const tails = new Set(Array.from(arcs, (arc) => (arc & 1 ? to : from)[arc >> 1]));
  const heads = new Set(Array.from(arcs, (arc) => (arc & 1 ? from : to)[arc >> 1]));
  return [[...tails].filter((node) => !heads.has(node)), [...heads].filter((node) => !tails.has(node))]
    .filter((nodes) => nodes.length === 1)
    .flat();
}
