import { Graph } from "../graph/graph.js";
import { LIMITS } from "../text/limits.js";
import { mention } from "../text/names.js";
import { thousands } from "../text/phrases.js";
import { Errors, type Place, wholeLine } from "../problem/diagnostic.js";
import { LinkTable } from "./link-table.js";
import type { Method, Objective, Position, Problem } from "../problem/problem.js";
import { resolveRanges } from "./ranges.js";
import { resolveTargets } from "./targets.js";

/** A name and where it stands. */
export interface Named extends Place {
  readonly text: string;
}

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

export interface LinkOptions extends Range {
  readonly fixed?: boolean;
  readonly cost?: number;
  readonly name?: Named;
}

export interface Settings extends Range {
  readonly objective?: Objective;
  readonly integer?: boolean;
  readonly margin?: number;
  readonly only?: "raise" | "lower";
  readonly method?: Method;
}

export type Failure =
  | { readonly kind: "between"; readonly ends: readonly [Named, Named] }
  | { readonly kind: "link" | "node"; readonly name: Named };

/** A target by name, before its hops are matched to links. */
export interface DraftTarget {
  readonly place: Place;
  readonly name?: Named;
  /** Absent for a path, which has one chain. */
  readonly tree?: { readonly root: Named; readonly inward: boolean };
  readonly chains: (readonly Named[])[];
  readonly using: readonly Named[];
  readonly without: readonly Failure[];
}

/** A problem being put together, from text or from arrays, in any order. `finish` checks it as a whole. */
export class Draft {
  readonly errors = new Errors();
  readonly nodeIds = new Map<string, number>();
  readonly linkIds = new Map<string, number>();
  readonly links = new LinkTable();
  readonly options = new Map<number, LinkOptions>();
  readonly targets: DraftTarget[] = [];
  settings: Settings = {};
  /** Set once a size limit is passed; there is no use in reading on. */
  overflowed = false;

  private readonly names: string[] = [];
  private readonly labels = new Map<number, string>();
  private readonly positions = new Map<number, Position>();
  private readonly nodeLines = new Map<number, number>();
  private readonly settingPlaces = new Map<keyof Settings, Place>();
  private hops = 0;

  /** The number of the node with this name, which exists from now on. */
  node(name: string): number {
    let node = this.nodeIds.get(name);
    if (node === undefined) {
      this.nodeIds.set(name, (node = this.names.push(name) - 1));
    }
    return node;
  }

  describeNode(name: Named, position?: Position, label?: string): void {
    const node = this.node(name.text);
    if ((position && this.positions.has(node)) || (label !== undefined && this.labels.has(node))) {
      const what = position && this.positions.has(node) ? "position" : "label";
      this.errors.add("duplicate", name, `${mention(name.text)} already has a ${what}.`);
    }
    if (!this.nodeLines.has(node)) {
      this.nodeLines.set(node, name.line);
    }
    if (position) {
      this.positions.set(node, position);
    }
    if (label !== undefined) {
      this.labels.set(node, label);
    }
    this.checkLimit(this.names.length, "nodes", name.line);
  }

  addLink(
    from: number,
    to: number,
    twoWay: boolean,
    weight: number,
    line: number,
    options?: LinkOptions,
  ): void {
    const link = this.links.push(from, to, twoWay, weight, line);
    this.checkLimit(link + 1, "links", line);
    this.checkLimit(this.names.length, "nodes", line);
    if (options) {
      this.options.set(link, options);
    }
    if (!options?.name) {
      return;
    }
    const { name } = options;
    const earlier = this.linkIds.get(name.text);
    if (earlier === undefined) {
      this.linkIds.set(name.text, link);
    } else {
      this.errors.add(
        "duplicate",
        name,
        `The link on line ${this.links.line[earlier]} is already named ${mention(name.text)}.`,
      );
    }
  }

  addChain(target: DraftTarget, chain: readonly Named[]): void {
    target.chains.push(chain);
    this.checkLimit((this.hops += chain.length - 1), "hops", target.place.line);
  }

  set(settings: Settings, place: Place): void {
    this.settings = { ...this.settings, ...settings };
    for (const key of Object.keys(settings)) {
      this.settingPlaces.set(key as keyof Settings, place);
    }
  }

  placeOf(setting: keyof Settings): Place {
    return this.settingPlaces.get(setting) ?? wholeLine(1);
  }

  /** The best problem that can be made. It is the one that was meant only if there are no errors. */
  finish(): Problem {
    const { objective = "total", integer = false, margin = 0, method = "auto" } = this.settings;
    if (integer && objective === "squares") {
      const message =
        "`minimize squares` cannot keep weights whole. Drop `integer`, or minimize another measure.";
      this.errors.add("incompatible-settings", this.placeOf("objective"), message);
    }
    const { from, to, twoWay, weight, line } = this.links.trim();
    const graph = new Graph(this.names.length, from, to, twoWay);
    const cost = new Float64Array(graph.linkCount).fill(1);
    for (const [link, options] of this.options) {
      cost[link] = options.cost ?? 1;
    }
    const names = new Map(Array.from(this.linkIds, ([name, link]) => [link, name]));
    return {
      graph,
      nodes: { names: this.names, labels: this.labels, positions: this.positions, lines: this.nodeLines },
      links: { weight, ...resolveRanges(this), cost, line, names },
      targets: this.overflowed || this.errors.full ? [] : resolveTargets(this, graph),
      objective,
      integer,
      margin: integer ? Math.ceil(margin) : margin,
      method,
    };
  }

  checkLimit(amount: number, what: "nodes" | "links" | "hops", line: number): void {
    if (amount <= LIMITS[what] || this.overflowed) {
      return;
    }
    this.overflowed = true;
    this.errors.add(
      "too-large",
      wholeLine(line),
      `There are more ${what} than the limit of ${thousands(LIMITS[what])}.`,
    );
  }
}
