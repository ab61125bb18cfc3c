import { fansOf } from "../../problem/intents.js";
import type { Problem } from "../../problem/problem.js";
import { FanSearch } from "../../problem/ways/fan-search.js";
import { Layers } from "../../problem/ways/layers.js";
import { ServedPairs } from "../../problem/ways/served-pairs.js";
import type { Choice } from "./model.js";

/** One choice for each `route`. */
export function lowerRoutes({ graph, intents, margin }: Problem): Choice[] {
  const routes = intents.filter((intent) => intent.kind === "route");
  return routes.map((route) => {
    const layers = new Layers(graph, route);
    const fans = fansOf(graph, route);
    return { statement: route, margin, fans, search: new FanSearch(layers), served: new ServedPairs(layers) };
  });
}
