// A reference for plans too large to list: the textbook model of the fewest changes, with distances and a big M.
import loadHighs from "highs";

const highs = await loadHighs();

/** For whole weights with an upper limit, and paths that share both ends only if they are the same. */
export function fewestChanges({ graph, links: { weight, min, max }, targets, margin }) {
  const links = [...weight.keys()];
  const rows = links.flatMap((l) => [
    `w${l} - ${max[l]} y${l} <= ${weight[l]}`,
    `w${l} + ${max[l]} y${l} >= ${weight[l]}`,
  ]);
  targets.forEach(({ arcs }, t) => {
    const reached = new Set(graph.nodesAlong(arcs));
    for (const arc of graph.outgoing.arcs) {
      const loss = `d${t}_${graph.tail(arc)} + w${arc >> 1} - d${t}_${graph.head(arc)}`;
      const least = reached.has(graph.head(arc)) ? margin : 0;
      rows.push(arcs.includes(arc) ? `${loss} = 0` : `${loss} >= ${least}`);
    }
  });
  const program = [
    `Minimize obj: ${links.map((l) => `y${l}`).join(" + ")}`,
    "Subject To",
    ...rows,
    "Bounds",
    ...links.map((l) => `${min[l]} <= w${l} <= ${max[l]}`),
    `Generals ${links.map((l) => `w${l}`).join(" ")}`,
    `Binaries ${links.map((l) => `y${l}`).join(" ")}`,
    "End",
  ];
  const result = highs.solve(program.join("\n"), { output_flag: false, mip_rel_gap: 0 });
  return result.Status === "Optimal" ? Math.round(result.ObjectiveValue) : undefined;
}
