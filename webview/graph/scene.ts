// What each link and node means just now. It depends on the state, but not on places or zoom.

import { pairs } from "d3";
import type { MovedRoute, NetworkView, ResultView, Route, TargetView } from "../../src/extension/messages.js";
import { arcBetween, arcsOf, isReversed, linkOf, linkOnLine } from "../arcs.js";
import { rounded } from "../numbers.js";
import { type Pins, pinsOf } from "./pins.js";
import type { Mode, Overlay, Subject } from "./subject.js";
import { endsOf, linksToShow, ownPartOfRival } from "./target-parts.js";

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
  /** On a route that a `keep` holds. */
  kept: 256,
  /** In the selected class, or in one that takes part in a conflict. */
  member: 512,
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
  readonly marks: Uint16Array;
  /** 1 where a target runs along a link, and −1 where it runs against it. */
  readonly heading: Int8Array;
  readonly newWeights: ReadonlyMap<number, number>;
  readonly limits: ReadonlyMap<number, string>;
  readonly ranks: Uint8Array;
  readonly pins: Pins;
  /** Which pairs of a `*` are shown. */
  readonly caption: string;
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
  kept: "Kept",
  member: "Classes in the conflict",
};

/** With more targets than this, their ends do not stand out, and they have no pins. */
const MOST_TARGETS_IN_DETAIL = 20;
/** A `keep` with more arcs would drown the other targets, so its routes show only while it is selected. */
const MOST_KEPT_ARCS_AMONG_OTHERS = 300;
const MOST_CLASSES_NAMED = 4;

export const sceneOf = (subject: Subject): Scene => new SceneBuilder(subject).build();

class SceneBuilder {
  private readonly network: NetworkView;
  private readonly result?: ResultView | null;
  private readonly mode: Mode;
  private readonly marks: Uint16Array;
  private readonly heading: Int8Array;
  private readonly ranks: Uint8Array;
  private readonly chosenWays: ReadonlyMap<number, Route>;
  private readonly meanings = { ...MEANINGS };

  constructor(private readonly subject: Subject) {
    const { network, result, mode = "diff" } = subject;
    this.network = network;
    this.result = result;
    this.mode = result?.changes.length ? mode : "before";
    this.chosenWays = new Map(this.mode === "before" ? [] : result?.chosenWays);
    this.marks = new Uint16Array(network.from.length);
    this.heading = new Int8Array(network.from.length);
    this.ranks = new Uint8Array(network.names.length);
  }

  build(): Scene {
    const { network, mode, marks, heading, ranks } = this;
    const targets = this.markTargets();
    const pins = pinsOf(network, targets.length <= MOST_TARGETS_IN_DETAIL ? targets : []);
    this.markClasses();
    this.markRivalOfSelectedChange();
    this.markDraft();
    if (this.subject.overlay) {
      this.markOverlay(this.subject.overlay);
    }
    this.markSelectedSideEffect();
    const newWeights = this.markChanges();
    const limits = this.markLimits();
    this.mark(this.selectedLinks(), "selected");
    this.rankNodes(pins);
    const ends = this.linksOfSelection().flatMap((link) => [network.from[link], network.to[link]]);
    const selected = [...this.selectedNodes(), ...ends];
    const legend = this.legend();
    const caption = this.caption(targets);
    return { network, mode, marks, heading, newWeights, limits, ranks, pins, caption, legend, selected };
  }

  /** Marks the selected target, or else those of a conflict, or else all, and returns them. */
  private markTargets(): readonly TargetView[] {
    if (this.subject.overlay || this.subject.draft || this.selectedSideEffect()) {
      return [];
    }
    const selected = this.selectedTarget();
    const conflicting = this.network.targets.filter(({ line }) =>
      this.result?.conflict?.targets.includes(line),
    );
    if (!selected && conflicting.length > 0) {
      this.markConflict(conflicting);
      return conflicting;
    }
    const targets = selected ? [selected] : this.network.targets;
    const showsRivals = this.mode !== "after" && this.rivalOfSelectedChange().length === 0;
    for (const target of targets) {
      const way = this.wayOf(target);
      this.markArcs(way, "target");
      if (showsRivals) {
        this.mark(ownPartOfRival(target, way), "rival");
      }
      if (targets.length === 1 || target.kept.length <= MOST_KEPT_ARCS_AMONG_OTHERS) {
        this.mark(target.kept.map(linkOf), "kept");
      }
      if (targets.length <= MOST_TARGETS_IN_DETAIL) {
        this.rankEnds(target, [way]);
      }
    }
    if (selected) {
      this.meanings.target = selected.title;
      this.mark(selected.down, "down");
    }
    this.nameWays(targets);
    return targets;
  }

  /** The new weights may choose another way for a `route` than today's best. */
  private wayOf({ kind, line, met, arcs }: TargetView): Iterable<number> {
    if (kind === "keep" && met) {
      return [];
    }
    const chosen = this.chosenWays.get(line);
    return chosen ? arcsOf(this.network, chosen) : arcs;
  }

  /** The hops of a `route` or a `keep` are not the user's own, so the key says where they come from. */
  private nameWays(targets: readonly TargetView[]): void {
    const drawn = targets.filter(({ kind, met }) => kind !== "keep" || !met);
    if (drawn.every(({ kind }) => kind === "route")) {
      this.meanings.target = this.chosenWays.size > 0 ? "Chosen way" : "Best allowed way";
    } else if (drawn.every(({ kind }) => kind === "keep")) {
      this.meanings.target = "Today's route";
      this.meanings.rival = "Within the margin";
    }
  }

  private markConflict(targets: readonly TargetView[]): void {
    for (const [index, target] of targets.entries()) {
      const ways = target.clashingWays.length > 0 ? target.clashingWays : [target.arcs];
      for (const way of ways) {
        this.markArcs(way, index === 0 ? "target" : "clash");
      }
      if (targets.length <= MOST_TARGETS_IN_DETAIL) {
        this.rankEnds(target, ways);
      }
    }
    this.meanings.target = targets[0].title;
    if (targets.length === 2) {
      this.meanings.clash = targets[1].title;
    }
  }

  private markClasses(): void {
    const selected = this.selectedClass();
    const names = selected === undefined ? (this.result?.conflict?.classes ?? []) : [selected];
    this.mark(this.linksOfClasses(names), "member");
    if (names.length === 1) {
      this.meanings.member = `Class ${names[0]}`;
    } else if (names.length <= MOST_CLASSES_NAMED) {
      this.meanings.member = `Classes ${names.join(", ")}`;
    }
  }

  /** A selected change shows the rival that it beats, in place of all the others. */
  private markRivalOfSelectedChange(): void {
    const lines = this.rivalOfSelectedChange();
    if (lines.length > 0) {
      this.mark(this.linksOn(lines), "rival");
      this.meanings.rival = "Rival";
    }
  }

  private markOverlay({ ways, marks }: Overlay): void {
    const wayMarks = { today: "clash", before: "rival", after: "target" } as const;
    for (const { role, arcs, caption } of ways) {
      this.markArcs(arcs, wayMarks[role]);
      this.meanings[wayMarks[role]] = caption;
    }
    for (const { nodes = [], links = [] } of marks) {
      this.mark(links, "down");
      for (const node of nodes) {
        this.ranks[node] = Rank.end;
      }
    }
  }

  private markDraft(): void {
    const nodes = this.nodesNamed(this.subject.draft ?? []);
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

  private rankEnds(target: TargetView, ways: readonly Iterable<number>[]): void {
    for (const node of [...target.ends, ...ways.flatMap((way) => endsOf(this.network, way))]) {
      this.ranks[node] = Rank.end;
    }
  }

  private rankNodes(pins: Pins): void {
    const { marks, ranks } = this;
    const { from, to } = this.network;
    for (let link = 0; link < marks.length; link++) {
      if (marks[link] || pins.links.has(link)) {
        ranks[from[link]] = Math.max(ranks[from[link]], Rank.focus);
        ranks[to[link]] = Math.max(ranks[to[link]], Rank.focus);
      }
    }
    for (const [node, { kind }] of pins.nodes) {
      if (kind !== "noTransit") {
        ranks[node] = Rank.end;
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

  private caption(targets: readonly TargetView[]): string {
    const captioned = targets.filter((target) => target.caption && (targets.length === 1 || !target.met));
    if (captioned.length !== 1 || (this.result?.conflict && !this.selectedTarget())) {
      return "";
    }
    const [{ title, caption }] = captioned;
    return targets.length === 1 ? caption : `${title}: ${caption}`;
  }

  private selectedTarget(): TargetView | undefined {
    const { selection } = this.subject;
    if (selection?.kind !== "target") {
      return undefined;
    }
    return this.network.targets.find(({ line }) => line === selection.line);
  }

  private selectedSideEffect(): MovedRoute | undefined {
    return this.subject.moved;
  }

  /** As lines of the file. */
  private rivalOfSelectedChange(): readonly number[] {
    const { selection } = this.subject;
    if (selection?.kind !== "link") {
      return [];
    }
    return this.result?.changes.find(({ line }) => line === selection.line)?.rival ?? [];
  }

  /** A selected link stands for its class too. */
  private selectedClass(): string | undefined {
    const { selection } = this.subject;
    const { classOf, classNames } = this.network;
    if (selection?.kind === "class") {
      return selection.name;
    }
    const member = this.selectedLinks().find((link) => classOf[link] >= 0);
    return member === undefined ? undefined : classNames[classOf[member]];
  }

  private selectedLinks(): number[] {
    const { selection } = this.subject;
    return selection?.kind === "link" ? this.linksOn([selection.line]) : [];
  }

  /** The nodes of a draft count as selected. */
  private selectedNodes(): number[] {
    const { selection, draft } = this.subject;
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
      return linksToShow(target, this.wayOf(target));
    }
    if (this.subject.selection?.kind === "class") {
      return this.linksOfClasses([this.subject.selection.name]);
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
    return lines.map((line) => linkOnLine(this.network, line)).filter((link) => link >= 0);
  }

  private linksOfClasses(names: readonly string[]): number[] {
    const { classOf, classNames } = this.network;
    const wanted = new Set(names.map((name) => classNames.indexOf(name)).filter((index) => index >= 0));
    return wanted.size === 0 ? [] : [...classOf.keys()].filter((link) => wanted.has(classOf[link]));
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
