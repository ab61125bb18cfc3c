/** The factor R of a Gram matrix NᵀN = RᵀR, updated in O(size²) as vectors join N and leave it. */
export class Cholesky {
  /** R is upper triangular: column j holds its rows 0 to j. */
  private readonly columns: Float64Array[] = [];

  /** Solves Rᵀd = v, in place. */
  forward(v: Float64Array): Float64Array {
    const first = v.findIndex((value) => value !== 0);
    for (let j = first < 0 ? v.length : first; j < v.length; j++) {
      const column = this.columns[j];
      let rest = v[j];
      for (let i = first; i < j; i++) {
        rest -= column[i] * v[i];
      }
      v[j] = rest / column[j];
    }
    return v;
  }

  /** Solves Rr = d. */
  backward(d: Float64Array): Float64Array {
    const r = d.slice();
    for (let j = r.length - 1; j >= 0; j--) {
      if (r[j] === 0) {
        continue;
      }
      const column = this.columns[j];
      r[j] /= column[j];
      const value = r[j];
      for (let i = 0; i < j; i++) {
        r[i] -= column[i] * value;
      }
    }
    return r;
  }

  /** Adds a vector n, given d = forward(Nᵀn) and the length of the part of n that N does not span. */
  append(d: Float64Array, remainder: number): void {
    const column = new Float64Array(d.length + 1);
    column.set(d);
    column[d.length] = remainder;
    this.columns.push(column);
  }

  /** Takes a vector out. Givens rotations then clear the entries that this leaves below the diagonal. */
  remove(index: number): void {
    const { columns } = this;
    columns.splice(index, 1);
    const cosines = new Float64Array(columns.length);
    const sines = new Float64Array(columns.length);
    for (let j = index; j < columns.length; j++) {
      const column = columns[j];
      for (let i = index; i < j; i++) {
        const upper = column[i];
        column[i] = cosines[i] * upper + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * upper;
      }
      const length = Math.hypot(column[j], column[j + 1]);
      cosines[j] = column[j] / length;
      sines[j] = column[j + 1] / length;
      column[j] = length;
    }
  }
}
