import { partition } from "../../problem/groups.js";
import type { Clock } from "../clock.js";
import { largestMargin, type Model, type Requirement } from "../model/model.js";
import { solveAside } from "../side-question.js";
import { minimalClash } from "./minimal.js";

/** Drops requirements from an infeasible model for as long as it stays infeasible. */
export class RequirementNarrowing {
  constructor(
    /** The smallest infeasible model so far, which is the result if time runs out. */
    public model: Model,
    public suspects: readonly number[],
    private readonly clock: Clock,
  ) {}

  /** Returns whether every requirement that is left is known to be needed. */
  async narrow(): Promise<boolean> {
    await this.dropSets();
    const sets = this.sets;
    if (sets.every((members) => members.length === 1)) {
      return true;
    }
    const before = this.model.requirements.length;
    await this.dropIdleMembers(sets);
    if (largestMargin(this.model) === 0) {
      return true;
    }
    await this.dropMembersOneByOne();
    return this.model.requirements.length === before || this.areLoneMembersNeeded();
  }

  /** Requirements that tie with each other. */
  private get sets(): Requirement[][] {
    return partition(this.model.requirements, ({ tiesWith }) => tiesWith);
  }

  private async dropSets(): Promise<void> {
    const needed = await minimalClash(this.sets, (some) => this.keepIfInfeasible(some.flat()));
    await this.settleOn(needed.flat());
  }

  /**
   * Under a margin, a path that is dropped from an equal-cost set becomes a rival, and that could make a clash which
   * the file does not have. So the rest of such a set is tried without its margin.
   */
  private async dropIdleMembers(sets: readonly Requirement[][]): Promise<void> {
    const fullSizes = new Map(sets.map((members) => [members[0].tiesWith, members.length]));
    const lenient = (some: readonly Requirement[]): Requirement[] =>
      partition(some, ({ tiesWith }) => tiesWith).flatMap((members) => {
        const isWhole = members.length === fullSizes.get(members[0].tiesWith);
        return isWhole ? members : members.map((member) => ({ ...member, margin: 0 }));
      });
    const needed = await minimalClash(
      this.model.requirements,
      async (some) => (await this.suspectsOf(lenient(some))) !== undefined,
    );
    await this.settleOn(needed);
  }

  /** What is left clashes by its margin. Each set keeps a member, as every set is known to be needed. */
  private async dropMembersOneByOne(): Promise<void> {
    let before;
    do {
      before = this.model.requirements;
      for (const member of before) {
        const others = this.without(member);
        if (others.some(({ tiesWith }) => tiesWith === member.tiesWith)) {
          await this.keepIfInfeasible(others);
        }
      }
    } while (this.model.requirements.length < before.length);
  }

  private async areLoneMembersNeeded(): Promise<boolean> {
    for (const members of this.sets) {
      if (members.length === 1 && (await this.suspectsOf(this.without(members[0])))) {
        return false;
      }
    }
    return true;
  }

  private without(dropped: Requirement): Requirement[] {
    return this.model.requirements.filter(({ id }) => id !== dropped.id);
  }

  /** Makes these, which are known to clash, the model's requirements. */
  private async settleOn(requirements: readonly Requirement[]): Promise<void> {
    const present = new Set(this.model.requirements);
    const isSettled = requirements.length === present.size && requirements.every((each) => present.has(each));
    if (!isSettled) {
      await this.keepIfInfeasible(requirements);
    }
  }

  private async keepIfInfeasible(requirements: readonly Requirement[]): Promise<boolean> {
    const suspects = await this.suspectsOf(requirements);
    if (suspects && requirements.length <= this.model.requirements.length) {
      this.model = { ...this.model, requirements: requirements.toSorted((a, b) => a.id - b.id) };
      this.suspects = suspects;
    }
    return suspects !== undefined;
  }

  /** Undefined if these can all be met. */
  private async suspectsOf(requirements: readonly Requirement[]): Promise<readonly number[] | undefined> {
    if (requirements.length === 0) {
      return undefined;
    }
    const { finding } = await solveAside({ ...this.model, requirements }, this.clock);
    return finding.kind === "infeasible" ? finding.suspects : undefined;
  }
}
