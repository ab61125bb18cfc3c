import { expect, test } from "vitest";
import { check, parse, sideEffects } from "../../src/index.js";
import { problemOf } from "../support/helpers.js";
import { forAll } from "../support/random-problems.js";
import { Coverage, featuresOf } from "./coverage.js";
import { specs } from "./random-specs.js";
import { errorsOf } from "./reference/answers.js";
import { demandsOf } from "./reference/demands.js";
import { movedPairCounter } from "./reference/moves.js";
import { pairsOf, writtenWeights } from "./reference/network.js";
import { rangeOf, wholeValuesOf } from "./reference/weights.js";
import { textOf } from "./text.js";

const WELL_FORMED = { met: 100, infeasible: 100, solvable: 100 };

test("ends with no way and classes with no factor are errors, and all else is read with its ranges", async () => {
  const coverage = new Coverage();
  await forAll(specs({ keep: { ...WELL_FORMED, error: 100 } }), 400, (spec) => {
    const expected = errorsOf(spec);
    const { problem, diagnostics } = parse(textOf(spec));
    const codes = diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
    expect(expected).toEqual(expect.arrayContaining(codes));
    expect(codes.length > 0).toBe(expected.length > 0);
    for (const [i, link] of spec.links.entries()) {
      if (problem && !link.class) {
        expect({ min: problem.links.min[i], max: problem.links.max[i] }).toEqual(rangeOf(spec, link));
      }
    }
    coverage.add({
      noWay: codes.includes("no-way"),
      badClass: codes.includes("bad-class"),
      none: codes.length === 0,
    });
  });
  coverage.expectEach(10);
});

test("check says which targets the weights as written meet, and counts their pairs", async () => {
  const coverage = new Coverage();
  await forAll(specs({ keep: WELL_FORMED }), 400, (spec) => {
    const checks = check(problemOf(textOf(spec)));
    expect(checks).toMatchObject(spec.targets.map(({ kind, line }) => ({ kind, line })));
    const today = writtenWeights(spec);
    const demands = demandsOf(spec);
    for (const [i, target] of spec.targets.entries()) {
      const { kind, line } = target;
      const own = demands.filter(({ lines }) => lines.includes(line));
      const unmetPairs = own.filter(({ isMet }) => !isMet(today)).length;
      const met = unmetPairs === 0;
      if (kind === "path" || kind === "tree") {
        // The paths of an equal-cost set are one demand.
        const members = checks.filter((each) => own[0].lines.includes(each.line));
        expect(
          members.every((each) => each.met),
          `line ${line}`,
        ).toBe(met);
      } else {
        const leftOut = pairsOf(spec, target).length - own.length;
        expect(checks[i], `line ${line}`).toMatchObject({ met, pairs: own.length, unmetPairs, leftOut });
        coverage.add({ leftOut: leftOut > 0, partlyMet: !met && unmetPairs < own.length });
      }
      coverage.add({ [`${kind} met`]: met, [`${kind} unmet`]: !met });
    }
    coverage.add(featuresOf(spec));
  });
  coverage.expectEach(10);
});

test("side effects count the pairs that move, apart from those that a target speaks for", async () => {
  const coverage = new Coverage();
  await forAll(specs({ keep: WELL_FORMED }), 300, (spec) => {
    const weights = spec.links.map((link, i) => wholeValuesOf(spec, link).at(i % 2 === 0 ? 0 : -1));
    const changes = weights.map((weight, link) => ({ link, new: weight }));
    const { moved } = sideEffects(problemOf(textOf(spec)), changes);
    expect(moved, `under ${weights}`).toBe(movedPairCounter(spec)(weights));
    if (moved > 0) {
      coverage.add(featuresOf(spec));
    }
  });
  coverage.expectEach(10);
});
