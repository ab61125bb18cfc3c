/**
 * Seeded random numbers (Doty-Humphrey's sfc32). Written out here because a seed must give the same network in
 * every release, whatever a dependency does.
 */
export class Random {
  private a = 0x9e3779b9;
  private b = 0x243f6a88;
  private c = 0x3c6ef372;
  private counter = 1;

  /** Any text or number is a seed, and so is a list of them. */
  constructor(...seed: readonly (string | number)[]) {
    for (const char of seed.join("/")) {
      this.a ^= char.charCodeAt(0);
      for (let stir = 0; stir < 4; stir++) {
        this.next();
      }
    }
    for (let stir = 0; stir < 12; stir++) {
      this.next();
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, the bound. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** Shuffles in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}
