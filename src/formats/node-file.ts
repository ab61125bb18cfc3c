// TNTP keeps positions in a file of their own. Apart from its reader, so that a host can look for the file without loading that.

/** Whether `other` names the `_node` file that belongs to the `_net` file `network`. */
export function isNodeFileOf(network: string, other: string): boolean {
  const stemOf = (name: string, ending: RegExp): string | undefined =>
    ending.test(name) ? name.replace(ending, "").toLowerCase() : undefined;
  const stem = stemOf(network, /_net(\.tntp|\.txt){1,2}(\.gz)?$/i);
  return stem !== undefined && stem === stemOf(other, /_nodes?(\.tntp|\.txt){1,2}(\.gz)?$/i);
}
