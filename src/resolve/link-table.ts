/** Links in typed columns that grow, so that millions of them stay off the JavaScript heap. */
export class LinkTable {
  count = 0;
  from = new Int32Array(64);
  to = new Int32Array(64);
  twoWay = new Uint8Array(64);
  weight = new Float64Array(64);
  line = new Int32Array(64);

  /** Returns the new link's number. */
  push(from: number, to: number, twoWay: boolean, weight: number, line: number): number {
    if (this.count === this.from.length) {
      this.resize(2 * this.count + 1);
    }
    const link = this.count++;
    this.from[link] = from;
    this.to[link] = to;
    this.twoWay[link] = twoWay ? 1 : 0;
    this.weight[link] = weight;
    this.line[link] = line;
    return link;
  }

  /** Cuts the columns to the number of links. */
  trim(): this {
    this.resize(this.count);
    return this;
  }

  private resize(size: number): void {
    const filled = <Column extends Int32Array | Uint8Array | Float64Array>(
      fresh: Column,
      old: Column,
    ): Column => {
      fresh.set(old.subarray(0, this.count));
      return fresh;
    };
    this.from = filled(new Int32Array(size), this.from);
    this.to = filled(new Int32Array(size), this.to);
    this.twoWay = filled(new Uint8Array(size), this.twoWay);
    this.weight = filled(new Float64Array(size), this.weight);
    this.line = filled(new Int32Array(size), this.line);
  }
}
