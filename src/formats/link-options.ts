import type { LinkInput } from "../resolve/build.js";
import { InputError } from "../text/input-error.js";
import { textsOf } from "./fields.js";
import { readClasses } from "./link-classes.js";
import type { RawNetwork } from "./raw-network.js";
import { readAmounts } from "./weights.js";

/** Returns a function that gives a link's range, cost, name, class and ports, from the fields in which an export puts them. */
export function readLinkOptions(
  raw: RawNetwork,
  weights: readonly (number | undefined)[],
  twoWay: readonly boolean[],
): (link: number) => Partial<LinkInput> | undefined {
  const min = amountsIn(raw, "min_weight", "the low end of a range");
  const max = amountsIn(raw, "max_weight", "the high end of a range");
  const cost = amountsIn(raw, "change_cost", "the cost of a change");
  const names = linkNames(raw);
  const classes = readClasses(raw);
  const ports = linkPorts(raw, twoWay);
  if (min.length + max.length + cost.length + names.size + classes.size + ports.size === 0) {
    return () => undefined;
  }
  return (link) => {
    const lowest = min[link] ?? 0;
    const highest = max[link] ?? Infinity;
    if (lowest > highest) {
      throw new InputError(
        "This link's range is empty: its min_weight is above its max_weight.",
        raw.lineOf(link),
      );
    }
    if (cost[link] === 0) {
      throw new InputError("This link's change_cost is 0. It must be above 0.", raw.lineOf(link));
    }
    const isFixed = lowest === highest && highest === (weights[link] ?? 1);
    const range = isFixed ? { fixed: true } : { min: min[link], max: max[link] };
    return {
      ...range,
      cost: cost[link],
      name: names.get(link),
      class: classes.get(link),
      ports: ports.get(link),
    };
  };
}

function amountsIn(raw: RawNetwork, field: string, purpose: string): (number | undefined)[] {
  const column = raw.columns.get(field);
  return column ? readAmounts(raw, column, purpose) : [];
}

/** Names must be unique in .ispp, so none is taken if any repeats. */
function linkNames(raw: RawNetwork): Map<number, string> {
  const names = textsIn(raw, "link_name");
  return new Set(names.values()).size < names.size ? new Map<number, string>() : names;
}

function linkPorts(raw: RawNetwork, twoWay: readonly boolean[]): Map<number, string[]> {
  const far = textsIn(raw, "link_far_port");
  const ports = new Map<number, string[]>();
  for (const [link, port] of textsIn(raw, "link_port")) {
    const farPort = far.get(link) ?? "";
    if (port.trim() !== "") {
      ports.set(link, twoWay[link] ? [port, farPort.trim() === "" ? "?" : farPort] : [port]);
    }
  }
  return ports;
}

function textsIn(raw: RawNetwork, field: string): Map<number, string> {
  return textsOf(raw.columns.get(field));
}
