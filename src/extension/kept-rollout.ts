import type { KeptResult } from "./kept-result.js";
import type { RolloutView } from "./messages.js";
import { Tracked } from "./tracked.js";

/** The steps to one answer's weights. They hold before and after Apply, which changes the file but no router. */
export class KeptRollout {
  /** Each answer has its own, by which the panel knows that it is another. */
  private readonly unplanned: RolloutView = { kind: "unplanned" };
  private tracked?: Tracked<RolloutView>;

  constructor(readonly source: KeptResult) {}

  get view(): RolloutView {
    return this.tracked?.valueIn(this.source.result.text) ?? this.unplanned;
  }

  keep(text: string, view: RolloutView): void {
    this.tracked = new Tracked(text, view);
  }
}

/** A solve of the applied weights, as on save, finds nothing to change. The routers still need the earlier steps. */
export function rolloutAfter(kept: KeptResult, earlier: KeptRollout | undefined): KeptRollout | undefined {
  if (kept.result.network.trips) {
    return undefined;
  }
  if (kept.result.solution.changes.length > 0) {
    return new KeptRollout(kept);
  }
  return earlier?.source.freshness === "applied" ? earlier : undefined;
}
