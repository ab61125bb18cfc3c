// A fit and its scores from their definitions, over every simple route. It shares no code with the product.
import loadHighs from "highs";

const highs = await loadHighs();
const sum = (values) => values.reduce((total, value) => total + value, 0);
const linksOf = (arcs) => [...arcs].map((arc) => arc >> 1);

/** Every simple route between a trip's ends, as links. */
function routesFor({ graph }, { arcs }) {
  const end = graph.head(arcs.at(-1));
  const extend = (nodes, links) => {
    const node = nodes.at(-1);
    if (node === end) {
      return [links];
    }
    if (links.length > 0 && graph.noTransit?.[node]) {
      return [];
    }
    return [...Array(2 * graph.linkCount).keys()]
      .filter((arc) => graph.allows(arc) && graph.tail(arc) === node && !nodes.includes(graph.head(arc)))
      .flatMap((arc) => extend([...nodes, graph.head(arc)], [...links, arc >> 1]));
  };
  return extend([graph.tail(arcs[0])], []);
}

export function bruteScore(problem, weights) {
  const length = (links, by = weights) => sum(links.map((link) => by[link]));
  const { trips } = problem.fit;
  const scores = trips.map((trip) => {
    const own = linksOf(trip.arcs);
    const routes = routesFor(problem, trip);
    const least = Math.min(...routes.map((route) => length(route)));
    const shortest = routes.filter((route) => length(route) <= least + 1e-9);
    const isSole = shortest.length === 1 && String(shortest[0]) === String(own);
    const written = length(own, problem.links.weight);
    const shared = shortest.map((route) => route.filter((link) => own.includes(link)));
    const overlap = Math.min(...shared.map((links) => length(links, problem.links.weight))) / written;
    return { sole: Number(isSole), overlap: written > 0 ? overlap : Number(isSole) };
  });
  const mean = (key) =>
    sum(scores.map((score, i) => score[key] * trips[i].times)) / sum(trips.map((t) => t.times));
  return { soleShortest: mean("sole"), overlap: mean("overlap") };
}

/** The optimum by HiGHS's quadratic solver, with a column for each weight and for each trip's loss. */
export function quadraticFit(problem) {
  const { links, fit, classes } = problem;
  const { weight, min, max, cost } = links;
  const used = new Set(fit.trips.flatMap(({ arcs }) => linksOf(arcs)));
  const evidence = (5 * fit.trust * used.size) / sum(fit.trips.map(({ arcs, times }) => arcs.length * times));
  const term = (factor, name) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${name}`;
  const positive = [...weight.keys()].filter((link) => weight[link] > 0);

  const rows = fit.trips.flatMap((trip, t) =>
    routesFor(problem, trip).map((route) => {
      const own = linksOf(trip.arcs);
      const onlyOwn = own.filter((link) => !route.includes(link));
      const onlyRoute = route.filter((link) => !own.includes(link));
      const terms = [...onlyOwn.map((link) => `- w${link}`), ...onlyRoute.map((link) => `+ w${link}`)];
      return `loss${t} ${terms.join(" ")} >= ${0.05 * sum(onlyOwn.map((link) => weight[link]))}`;
    }),
  );
  for (const linkClass of classes) {
    const [first, ...rest] = linkClass.links.filter((link) => weight[link] > 0);
    rows.push(...rest.map((link) => `${weight[first]} w${link} - ${weight[link]} w${first} = 0`));
  }
  const bounds = [...weight.keys()].map((link) => {
    const isAlone = !classes.some((linkClass) => linkClass.links.includes(link));
    if (weight[link] === 0 || (fit.byClass && isAlone)) {
      return `w${link} = ${Math.min(Math.max(weight[link], min[link]), max[link])}`;
    }
    const floor = fit.hasNoMinimum[link] ? Math.max(min[link], weight[link] / 4) : min[link];
    return `${floor} <= w${link} <= ${Math.min(max[link], 1e6)}`;
  });
  const objective = [
    ...fit.trips.map(({ times }, t) => term(evidence * times, `loss${t}`)),
    ...positive.map((link) => term(-cost[link], `w${link}`)),
    `+ [ ${positive.map((link) => term(cost[link] / weight[link], `w${link}^2`)).join(" ")} ] / 2`,
  ];
  const program = ["Minimize", objective.join(" "), "Subject To", ...rows, "Bounds", ...bounds, "End"];
  const { Status, ObjectiveValue, Columns } = highs.solve(program.join("\n"));
  return {
    status: Status,
    value: ObjectiveValue + sum(positive.map((link) => (cost[link] * weight[link]) / 2)),
    weights: [...weight.keys()].map((link) => Columns[`w${link}`].Primal),
  };
}
