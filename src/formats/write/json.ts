import { type Outgoing, withNames } from "./outgoing.js";

/** Node-link JSON as NetworkX and d3 read it, one node or link a line. */
export function writeJson(network: Outgoing): string {
  const { links, directed } = network;
  const listOf = (items: readonly object[]): string =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join()}\n  ]`;
  const nodeList = listOf(withNames(network).map(({ name, attributes }) => ({ id: name, ...attributes })));
  const linkList = listOf(
    links.map(({ from, to, twoWay, attributes }) => ({
      source: from,
      target: to,
      ...(directed && twoWay && { directed: false }),
      ...attributes,
    })),
  );
  return `{\n  "directed": ${directed},\n  "multigraph": true,\n  "graph": {},\n  "nodes": ${nodeList},\n  "links": ${linkList}\n}\n`;
}
