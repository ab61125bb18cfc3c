/** The lines of a tree, from its header to its closing brace or its last chain. */
export interface Block {
  readonly line: number;
  endLine: number;
}

/** The tree that a line stands in, after its header. `trees` must be in ascending order. */
export function treeAround(trees: readonly Block[], line: number): Block | undefined {
  let low = 0;
  let high = trees.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (trees[middle].endLine < line) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  const tree = trees.at(low);
  return tree && tree.line < line ? tree : undefined;
}
