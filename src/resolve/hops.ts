import { arcsFrom, type Graph, linkOf } from "../graph/graph.js";
import { closest, mention, spell } from "../text/names.js";
import type { DiagnosticCode } from "../problem/diagnostic.js";
import type { Draft, DraftTarget, Failure, Named } from "./draft.js";

/** One step of a chain, and the arc that carries it. */
export interface Hop {
  readonly from: Named;
  readonly to: Named;
  readonly arc: number;
  readonly isNamed: boolean;
  readonly hasParallel: boolean;
}

const MOST_NAMES_TO_GUESS_FROM = 100_000;

/** Looks up the names in a target, and reports those that mean nothing. */
export class HopResolver {
  constructor(
    private readonly draft: Draft,
    private readonly graph: Graph,
  ) {}

  resolve({ chains, using, without }: DraftTarget): { hops: Hop[]; down: Int32Array } | undefined {
    const failures = without.map((failure) => this.failedLinks(failure));
    const down = new Set(failures.flatMap((links) => links ?? []));
    const named = new Set(using.map((name) => this.link(name)));
    let complete = !failures.includes(undefined) && !named.has(undefined);

    const hops: Hop[] = [];
    for (const chain of chains) {
      const nodes = chain.map((name) => this.node(name));
      for (let i = 1; i < chain.length; i++) {
        const [tail, head] = [nodes[i - 1], nodes[i]];
        const hop =
          tail === undefined || head === undefined
            ? undefined
            : this.hop(chain[i - 1], chain[i], this.graph.arcsBetween(tail, head), named, down);
        if (hop) {
          hops.push(hop);
        } else {
          complete = false;
        }
      }
    }
    if (!complete || !this.allCarry(using, hops, down)) {
      return undefined;
    }
    return { hops, down: Int32Array.from(down).sort() };
  }

  node(name: Named): number | undefined {
    return this.lookUp(name, this.draft.nodeIds, "unknown-node", `No link or \`node\` line names`);
  }

  private link(name: Named): number | undefined {
    return this.lookUp(name, this.draft.linkIds, "unknown-link", "No link is named");
  }

  private lookUp(
    name: Named,
    ids: Map<string, number>,
    code: DiagnosticCode,
    lead: string,
  ): number | undefined {
    const id = ids.get(name.text);
    if (id !== undefined || this.draft.errors.full) {
      return id;
    }
    const guess = ids.size <= MOST_NAMES_TO_GUESS_FROM ? closest(name.text, ids.keys()) : undefined;
    const hint = guess === undefined ? "" : ` Did you mean ${mention(guess)}?`;
    const fix =
      guess === undefined ? undefined : { title: `Change to ${mention(guess)}`, text: spell(guess) };
    this.draft.errors.add(code, name, `${lead} ${mention(name.text)}.${hint}`, fix);
    return undefined;
  }

  private failedLinks(failure: Failure): number[] | undefined {
    if (failure.kind === "between") {
      const [from, to] = failure.ends;
      const [a, b] = [this.node(from), this.node(to)];
      if (a === undefined || b === undefined) {
        return undefined;
      }
      const links = this.graph.arcsBetween(a, b).map(linkOf);
      if (links.length > 0) {
        return links;
      }
      const message = `There is no link between ${mention(from.text)} and ${mention(to.text)} to take down.`;
      return void this.draft.errors.add("missing-link", { ...from, endColumn: to.endColumn }, message);
    }
    const id = failure.kind === "node" ? this.node(failure.name) : this.link(failure.name);
    if (id === undefined) {
      return undefined;
    }
    return failure.kind === "node" ? Array.from(arcsFrom(this.graph.incident, id), linkOf) : [id];
  }

  private hop(
    from: Named,
    to: Named,
    between: number[],
    named: Set<number | undefined>,
    down: Set<number>,
  ): Hop | undefined {
    const { graph, draft } = this;
    const allowed = between.filter((arc) => graph.allows(arc));
    const up = down.size > 0 ? allowed.filter((arc) => !down.has(linkOf(arc))) : allowed;
    if (up.length === 0) {
      return void this.reportNoWay(from, to, between.length > 0, allowed.length > 0);
    }

    const { weight } = draft.links;
    const chosen = up.find((arc) => named.has(linkOf(arc)));
    const arc =
      chosen ?? up.reduce((best, other) => (weight[linkOf(other)] < weight[linkOf(best)] ? other : best));
    return { from, to, arc, isNamed: chosen !== undefined, hasParallel: up.length > 1 };
  }

  private reportNoWay(from: Named, to: Named, hasReverse: boolean, isDown: boolean): void {
    const { errors } = this.draft;
    const place = { ...from, endColumn: to.endColumn };
    const way = `from ${mention(from.text)} to ${mention(to.text)}`;
    if (from.text === to.text) {
      return errors.add("repeated-node", to, `${mention(to.text)} follows itself.`);
    }
    if (isDown) {
      return errors.add(
        "link-down",
        place,
        `The target goes ${way}, but its \`without\` takes that way down.`,
      );
    }
    const text = `${spell(from.text)} ${hasReverse || !this.graph.twoWay.includes(1) ? "->" : "--"} ${spell(to.text)} 1`;
    const message = `There is no link ${way}${hasReverse ? ", only one the other way" : ""}.`;
    errors.add("missing-link", place, message, { title: `Add the link ${way}`, text, newLine: true });
  }

  private allCarry(using: readonly Named[], hops: Hop[], down: Set<number>): boolean {
    if (using.length === 0) {
      return true;
    }
    const taken = new Set<number | undefined>(hops.map((hop) => linkOf(hop.arc)));
    const idle = using.filter((name) => !taken.has(this.link(name)));
    for (const name of idle) {
      const isDown = down.has(this.link(name) ?? NaN);
      const why = isDown
        ? "is down in this target"
        : "carries no hop of this target, or another named link already does";
      this.draft.errors.add("bad-using", name, `The link ${mention(name.text)} ${why}.`);
    }
    return idle.length === 0;
  }
}
