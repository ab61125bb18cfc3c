// What each link and node means just now. It depends on the state, but not on places or zoom.

import { bisectLeft, pairs } from "d3";
import type { MovedRoute, NetworkView, ResultView, TargetView } from "../../src/extension/messages.js";
import { arcBetween, headOf, isReversed, linkOf, tailOf } from "../arcs.js";
import { rounded } from "../numbers.js";
import { type Mode, shownResult, state } from "../store.js";

/** A link's marks are a sum of these. */
export const Mark = {
  target: 1,
  /** On a target of a conflict, other than the first. */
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
export const Rank = {
  context: 0,
  /** On a marked link. */
  focus: 1,
  /** Where a target starts or ends. */
  end: 2,
  selected: 3,
} as const;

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

const MEANINGS: Readonly<Record<MarkName, string>> = {
  target: "Target",
  clash: "Other targets",
  rival: "Wins today",
  rise: "Raised",
  fall: "Lowered",
  limit: "Limit in the way",
  down: "Down",
  selected: "",
};

/** With more targets than this, their ends do not stand out. */
const MOST_TARGETS_WITH_ENDS = 20;

export const sceneOf = (network: NetworkView): Scene => new SceneBuilder(network).build();

class SceneBuilder {
  private readonly result: ResultView | null = shownResult();
  private readonly mode: Mode = this.result?.changes.length ? state.mode : "before";
  private readonly marks: Uint8Array;
  private readonly heading: Int8Array;
  private readonly ranks: Uint8Array;
  private readonly meanings = { ...MEANINGS };

  constructor(private readonly network: NetworkView) {
    this.marks = new Uint8Array(network.from.length);
    this.heading = new Int8Array(network.from.length);
    this.ranks = new Uint8Array(network.names.length);
  }

  build(): Scene {
    const { network, mode, marks, heading, ranks } = this;
    this.markTargets();
    this.markRivalOfSelectedChange();
    this.markDraft();
    this.markSelectedSideEffect();
    const newWeights = this.markChanges();
    const limits = this.markLimits();
    this.mark(this.selectedLinks(), "selected");
    this.rankNodes();
    const ends = this.linksOfSelection().flatMap((link) => [network.from[link], network.to[link]]);
    const selected = [...this.selectedNodes(), ...ends];
    return { network, mode, marks, heading, newWeights, limits, ranks, legend: this.legend(), selected };
  }

  /** Marks the selected target, or else those of a conflict, or else all. */
  private markTargets(): void {
    if (state.draft || this.selectedSideEffect()) {
      return;
    }
    const chosen = this.selectedTarget();
    const conflicting = this.network.targets.filter(({ line }) =>
      this.result?.conflict?.targets.includes(line),
    );
    if (chosen) {
      this.meanings.target = chosen.title;
      this.mark(chosen.down, "down");
    } else if (conflicting.length > 0) {
      this.markConflict(conflicting);
      return;
    }
    const targets = chosen ? [chosen] : this.network.targets;
    const showsRivals = this.mode !== "after" && this.rivalOfSelectedChange().length === 0;
    for (const target of targets) {
      this.markArcs(target.arcs, "target");
      if (showsRivals) {
        this.mark(ownPartOfRival(target), "rival");
      }
    }
    this.rankEnds(targets);
  }

  private markConflict(targets: readonly TargetView[]): void {
    const [first, ...others] = targets;
    this.markArcs(first.arcs, "target");
    this.meanings.target = first.title;
    for (const other of others) {
      this.markArcs(other.arcs, "clash");
    }
    if (others.length === 1) {
      this.meanings.clash = others[0].title;
    }
    this.rankEnds(targets);
  }

  /** A selected change shows the rival that it beats, in place of all the others. */
  private markRivalOfSelectedChange(): void {
    const lines = this.rivalOfSelectedChange();
    if (lines.length > 0) {
      this.mark(this.linksOn(lines), "rival");
      this.meanings.rival = "Rival";
    }
  }

  private markDraft(): void {
    const nodes = this.nodesNamed(state.draft ?? []);
    const arcs = pairs(nodes, (tail, head) => arcBetween(this.network, tail, head));
    this.markArcs(
      arcs.filter((arc) => arc >= 0),
      "target",
    );
  }

  private markSelectedSideEffect(): void {
    const moved = this.selectedSideEffect();
    if (!moved) {
      return;
    }
    this.mark(this.linksOn(moved.after.lines), "target");
    this.mark(this.linksOn(moved.before.lines), "rival");
    this.meanings.target = "Route after";
    this.meanings.rival = "Route before";
  }

  /** Returns the new weights, by link. */
  private markChanges(): Map<number, number> {
    const newWeights = new Map<number, number>();
    if (this.mode === "before") {
      return newWeights;
    }
    for (const change of this.result?.changes ?? []) {
      for (const link of this.linksOn([change.line])) {
        newWeights.set(link, change.new);
        this.marks[link] |= change.new > this.network.weight[link] ? Mark.rise : Mark.fall;
      }
    }
    return newWeights;
  }

  /** Returns the limits that take part in a conflict, by link. */
  private markLimits(): Map<number, string> {
    const limits = new Map<number, string>();
    for (const { line, side, value } of this.result?.conflict?.limits ?? []) {
      for (const link of this.linksOn([line])) {
        limits.set(link, `${side === "min" ? "≥" : "≤"} ${rounded(value)}`);
      }
    }
    this.mark(limits.keys(), "limit");
    return limits;
  }

  private rankEnds(targets: readonly TargetView[]): void {
    if (targets.length > MOST_TARGETS_WITH_ENDS) {
      return;
    }
    for (const node of targets.flatMap((target) => endsOf(this.network, target))) {
      this.ranks[node] = Rank.end;
    }
  }

  private rankNodes(): void {
    const { marks, ranks } = this;
    const { from, to } = this.network;
    for (let link = 0; link < marks.length; link++) {
      if (marks[link]) {
        ranks[from[link]] = Math.max(ranks[from[link]], Rank.focus);
        ranks[to[link]] = Math.max(ranks[to[link]], Rank.focus);
      }
    }
    for (const node of this.selectedNodes()) {
      ranks[node] = Rank.selected;
    }
  }

  private legend(): Scene["legend"] {
    const occurring = this.marks.reduce((all, marks) => all | marks, 0);
    return (Object.keys(Mark) as MarkName[])
      .filter((name) => occurring & Mark[name] && this.meanings[name])
      .map((name) => [name, this.meanings[name]]);
  }

  private selectedTarget(): TargetView | undefined {
    const { selection } = state;
    if (selection?.kind !== "target") {
      return undefined;
    }
    return this.network.targets.find(({ line }) => line === selection.line);
  }

  private selectedSideEffect(): MovedRoute | undefined {
    const { selection, sideEffects } = state;
    return selection?.kind === "move" && this.result ? sideEffects?.routes[selection.index] : undefined;
  }

  /** As lines of the file. */
  private rivalOfSelectedChange(): readonly number[] {
    const { selection } = state;
    if (selection?.kind !== "link") {
      return [];
    }
    return this.result?.changes.find(({ line }) => line === selection.line)?.rival ?? [];
  }

  private selectedLinks(): number[] {
    const { selection } = state;
    return selection?.kind === "link" ? this.linksOn([selection.line]) : [];
  }

  /** The nodes of a draft count as selected. */
  private selectedNodes(): number[] {
    const { selection, draft } = state;
    const names = [...(draft ?? [])];
    if (selection?.kind === "node") {
      names.push(selection.name);
    }
    return this.nodesNamed(names);
  }

  /** The links that must be in view to show the selection. */
  private linksOfSelection(): number[] {
    const target = this.selectedTarget();
    if (target) {
      return [...target.arcs, ...target.rival].map(linkOf);
    }
    const moved = this.selectedSideEffect();
    if (moved) {
      return this.linksOn([...moved.before.lines, ...moved.after.lines]);
    }
    return this.selectedLinks();
  }

  private nodesNamed(names: readonly string[]): number[] {
    return names.map((name) => this.network.names.indexOf(name)).filter((node) => node >= 0);
  }

  /** Skips lines whose links are not drawn. */
  private linksOn(lines: readonly number[]): number[] {
    const { line } = this.network;
    return lines.map((wanted) => bisectLeft(line, wanted)).filter((link, i) => line[link] === lines[i]);
  }

  private mark(links: Iterable<number>, name: MarkName): void {
    for (const link of links) {
      this.marks[link] |= Mark[name];
    }
  }

  private markArcs(arcs: Iterable<number>, name: MarkName): void {
    for (const arc of arcs) {
      this.marks[linkOf(arc)] |= Mark[name];
      this.heading[linkOf(arc)] = isReversed(arc) ? -1 : 1;
    }
  }
}

/** The links of the rival that the target does not take the same way. */
function ownPartOfRival({ arcs, rival }: TargetView): number[] {
  const shared = new Set(arcs);
  return [...rival].filter((arc) => !shared.has(arc)).map(linkOf);
}

/** The node where a target starts and the one where it stops, each if there is only one. So a tree gives its root. */
function endsOf(network: NetworkView, { arcs }: TargetView): number[] {
  const tails = new Set(Array.from(arcs, (arc) => tailOf(network, arc)));
  const heads = new Set(Array.from(arcs, (arc) => headOf(network, arc)));
  const starts = [...tails].filter((node) => !heads.has(node));
  const stops = [...heads].filter((node) => !tails.has(node));
  return [starts, stops].filter((nodes) => nodes.length === 1).flat();
}
