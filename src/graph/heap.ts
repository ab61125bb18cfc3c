import { withRoom } from "./room.js";

/** A binary min-heap of integers. It has no decrease-key: push the item again and skip its stale entries. */
export class Heap {
  size = 0;
  private keys = new Float64Array(64);
  private items = new Int32Array(64);

  get minKey(): number {
    return this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) {
      this.keys = withRoom(this.keys, this.size + 1);
      this.items = withRoom(this.items, this.size + 1);
    }
    const { keys, items } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] <= key) {
        break;
      }
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    this.size--;
    const size = this.size;
    // The last entry sinks from the top to its place.
    const key = keys[size];
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      // Picks the smaller child without a branch, which the processor would mispredict half the time.
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) {
        break;
      }
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = key;
    items[hole] = items[size];
    return top;
  }
}
