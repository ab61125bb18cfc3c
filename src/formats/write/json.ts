import { type ExportedNetwork, nodesWithNames } from "./exported-network.js";

/** Node-link JSON as NetworkX and d3 read it, one node or link a line. */
export function writeJson(network: ExportedNetwork): string {
  const { links, directed } = network;
  const listOf = (items: readonly object[]): string =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join()}\n  ]`;
  const nodeList = listOf(
    nodesWithNames(network).map(({ name, attributes }) => ({ id: name, ...attributes })),
  );
  const linkList = listOf(
    links.map(({ from, to, twoWay, attributes }) => ({
      source: from,
      target: to,
      // JSON leaves out what is undefined.
      directed: directed && twoWay ? false : undefined,
      ...attributes,
    })),
  );
  return `{\n  "directed": ${directed},\n  "multigraph": true,\n  "graph": {},\n  "nodes": ${nodeList},\n  "links": ${linkList}\n}\n`;
}
