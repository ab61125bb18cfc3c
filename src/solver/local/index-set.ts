import type { Random } from "../../graph/random.js";

/** A set of small whole numbers, from which one can be drawn at random in constant time. */
export class IndexSet {
  readonly members: number[] = [];
  /** The place of each in `members`, from 1; or 0. */
  private readonly places: number[] = [];

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  set(index: number, isMember: boolean): void {
    const { members, places } = this;
    while (places.length <= index) {
      places.push(0);
    }
    const place = places[index];
    if (isMember && place === 0) {
      places[index] = members.push(index);
    } else if (!isMember && place > 0) {
      const last = members[members.length - 1];
      members[place - 1] = last;
      places[last] = place;
      places[index] = 0;
      members.pop();
    }
  }

  draw(random: Random): number {
    return this.members[random.below(this.members.length)];
  }
}
