// A reference that shares nothing with the engines: it lists every rival route, and tries every set of links.
import loadHighs from "highs";

const highs = await loadHighs();

/** Every rule that the language puts on the weights, as [coefficient for each link, least value]. */
export function allRules({ graph, targets, margin }) {
  const arcs = [...Array(2 * graph.linkCount).keys()].filter(
    (arc) => graph.allows(arc) && graph.tail(arc) !== graph.head(arc),
  );
  const rules = new Map();
  for (const target of targets) {
    const [near, far] = target.inward ? ["head", "tail"] : ["tail", "head"];
    const key = (other) => `${other.root} ${graph.head(other.arcs.at(-1))} ${other.down}`;
    const set = targets.filter(
      (other) =>
        other === target || (target.kind === "path" && other.kind === "path" && key(other) === key(target)),
    );
    const own = new Set(set.flatMap((member) => [...member.arcs]));
    const routes = new Map([[target.root, []]]);
    for (const arc of target.arcs) {
      routes.set(graph[far](arc), [...routes.get(graph[near](arc)), arc]);
    }

    // Walks that are simple but for their last step cover every rival, loops and doubling back included.
    const walk = (node, taken, visited) => {
      for (const arc of arcs.filter((arc) => graph[near](arc) === node && !target.down.includes(arc >> 1))) {
        const next = graph[far](arc);
        const rival = [...taken, arc];
        if (routes.has(next)) {
          const rule = Array(graph.linkCount).fill(0);
          for (const step of rival) {
            rule[step >> 1]++;
          }
          for (const step of routes.get(next)) {
            rule[step >> 1]--;
          }
          const least = rival.every((step) => own.has(step)) ? 0 : margin;
          rules.set(`${rule} ${least}`, [rule, least]);
        }
        if (!visited.includes(next)) {
          walk(next, rival, [...visited, next]);
        }
      }
    };
    walk(target.root, [], [target.root]);
  }
  return [...rules.values()];
}

export const keeps = (rules, weights) =>
  rules.every(
    ([rule, least]) => rule.reduce((sum, count, link) => sum + count * weights[link], 0) >= least - 1e-9,
  );

/** The least total change with only `free` links moving, or the least largest change if `largest` is "minimize". */
function optimum(
  { links: { weight, min, max, cost }, integer },
  rules,
  { free = () => true, largest = Infinity } = {},
) {
  const links = [...weight.keys()];
  const term = (count, name) => `${count < 0 ? "-" : "+"} ${Math.abs(count)} ${name}`;
  if (links.some((l) => !free(l) && (weight[l] < min[l] || weight[l] > max[l]))) {
    return undefined;
  }
  const program = [
    `Minimize obj: ${largest === "minimize" ? "z" : links.map((l) => term(cost[l], `d${l}`)).join(" ")}`,
    "Subject To",
    ...rules.map(([rule, least]) => `${rule.map((count, l) => term(count, `w${l}`)).join(" ")} >= ${least}`),
    ...links.flatMap((l) => [
      `d${l} - w${l} >= ${-weight[l]}`,
      `d${l} + w${l} >= ${weight[l]}`,
      `z - ${cost[l]} d${l} >= 0`,
    ]),
    "Bounds",
    ...links.map((l) =>
      free(l) ? `${min[l]} <= w${l} <= ${Math.min(max[l], 1000)}` : `w${l} = ${weight[l]}`,
    ),
    ...(Number.isFinite(largest) ? [`z <= ${largest + 1e-9}`] : []),
    ...(integer ? ["Generals", links.map((l) => `w${l}`).join(" ")] : []),
    "End",
  ];
  const result = highs.solve(program.join("\n"), {
    output_flag: false,
    mip_rel_gap: 0,
    presolve: "off",
    mip_feasibility_tolerance: 1e-9,
  });
  return result.Status === "Optimal" ? result.ObjectiveValue : undefined;
}

export const isFeasible = (problem) => optimum(problem, allRules(problem)) !== undefined;

/** The optimal value and the least cost-weighted total among the optima; undefined if there are no weights. */
export function bruteForce(problem) {
  const rules = allRules(problem);
  const total = optimum(problem, rules);
  if (total === undefined || problem.objective === "total") {
    return total === undefined ? undefined : { value: total, total };
  }
  if (problem.objective === "largest") {
    const value = optimum(problem, rules, { largest: "minimize" });
    return { value, total: optimum(problem, rules, { largest: value }) };
  }
  const { cost } = problem.links;
  const costOf = (set) => cost.reduce((sum, each, link) => sum + (set & (1 << link) ? each : 0), 0);
  let best;
  for (const set of [...Array(2 ** cost.length).keys()].sort((a, b) => costOf(a) - costOf(b))) {
    if (best && costOf(set) > best.value) {
      break;
    }
    const total = optimum(problem, rules, { free: (link) => Boolean(set & (1 << link)) });
    if (total < (best?.total ?? Infinity)) {
      best = { value: costOf(set), total };
    }
  }
  return best;
}

export function weightsAfter({ links }, { changes }) {
  const weights = [...links.weight];
  for (const change of changes) {
    weights[change.link] = change.new;
  }
  return weights;
}
