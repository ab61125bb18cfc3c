import { lostPrecision } from "../run.js";
import type { Model, OnBound, Rounds } from "./rounds.js";

const isWhole = (weight: number): boolean => Math.abs(weight - Math.round(weight)) < 1e-6;

/** A solution, and its cost in the program's units. */
interface Priced {
  readonly weights: Float64Array;
  readonly cost: number;
}

/**
 * The model's optimum among weights that meet every target, whole if the problem asks for that.
 * With several roots whole data can have a fractional optimum, and then integer rounds follow the continuous ones.
 */
export function optimize(rounds: Rounds, model: Model, onBound?: OnBound): Float64Array | undefined {
  const relaxed = rounds.meet(model, onBound);
  if (!relaxed || !rounds.run.problem.integer) {
    return relaxed;
  }
  if (fractionalLinks(model, relaxed).length === 0) {
    return relaxed.map(Math.round);
  }

  const { costScale, cost } = model.frame;
  const relaxedCost = model.program.bound;
  const bound = cost.every(Number.isInteger)
    ? Math.ceil(relaxedCost / costScale - 1e-6) * costScale
    : relaxedCost;
  const rounded = dive(rounds, model, relaxed);
  if (rounded) {
    rounds.run.offer(rounded.weights);
  }
  return rounded && meets(rounded, bound) ? rounded.weights : branch(rounds, model, rounded, onBound);
}

const meets = ({ cost }: Priced, bound: number): boolean => cost <= bound + 1e-9 * cost;

const fractionalLinks = (model: Model, weights: Float64Array): number[] =>
  [...model.columns.keys()].filter((link) => !isWhole(weights[link]));

/** Pins one fractional weight after another. It is quick, often optimal, and leaves an answer in case time runs out. */
function dive(rounds: Rounds, model: Model, relaxed: Float64Array): Priced | undefined {
  const { min, max, start } = model.frame;
  const pinned: [link: number, min: number, max: number][] = [];
  const pin = (link: number, weight: number): Float64Array | undefined => {
    model.restrict(link, weight, weight);
    return rounds.meet(model);
  };

  let weights: Float64Array | undefined = relaxed;
  while (weights) {
    const current: Float64Array = weights;
    const [link] = fractionalLinks(model, current);
    if (link === undefined) {
      break;
    }
    pinned.push([link, min[link], max[link]]);
    // Going further the way that the link already moves is the likelier to keep its rows.
    const [further, back] = current[link] > start[link] ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
    weights = pin(link, further(current[link])) ?? pin(link, back(current[link]));
  }
  const found = weights && { weights: weights.map(Math.round), cost: model.program.bound };
  for (const range of pinned) {
    model.restrict(...range);
  }
  return found;
}

/** The same rounds as ever, with HiGHS's branch and cut in place of its simplex method. */
function branch(
  { run, rivals }: Rounds,
  model: Model,
  best: Priced | undefined,
  onBound?: OnBound,
): Float64Array | undefined {
  const { program } = model;
  const wholeWeights = (values: ArrayLike<number>): Float64Array => model.weightsOf(values).map(Math.round);
  try {
    for (;;) {
      run.nextRound();
      program.setWhole(model.changeColumns);
      const values = program.solve();
      if (!values) {
        return best?.weights;
      }
      onBound?.(program.bound);
      if (best && meets(best, program.bound)) {
        return best.weights;
      }
      const weights = wholeWeights(values);
      const broken = rivals.broken(weights);
      if (broken.length === 0) {
        return weights;
      }
      if (model.add(broken) === 0) {
        throw lostPrecision();
      }
    }
  } catch (stop) {
    onBound?.(program.bound);
    if (program.unfinished) {
      run.offer(wholeWeights(program.unfinished));
    }
    throw stop;
  } finally {
    program.setWhole(model.changeColumns, false);
  }
}
