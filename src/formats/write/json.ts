import { type ExportedNetwork, nodesWithNames, unmixedLinks } from "./exported-network.js";

/** Node-link JSON, one node or link a line. d3 reads `links`; NetworkX reads `edges`, and knows no mixed graphs. */
export function writeJson(network: ExportedNetwork): string {
  const { links, directed } = network;
  const listOf = (items: readonly object[]): string =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join()}\n  ]`;
  const nodeList = listOf(
    nodesWithNames(network).map(({ name, attributes }) => ({ id: name, ...attributes })),
  );
  const linkList = (some: ExportedNetwork["links"]): string =>
    listOf(
      some.map(({ from, to, twoWay, attributes }) => ({
        source: from,
        target: to,
        // JSON leaves out what is undefined.
        directed: directed && twoWay ? false : undefined,
        ...attributes,
      })),
    );
  return `{\n  "directed": ${directed},\n  "multigraph": true,\n  "graph": {},\n  "nodes": ${nodeList},\n  "links": ${linkList(links)},\n  "edges": ${linkList(unmixedLinks(network))}\n}\n`;
}
