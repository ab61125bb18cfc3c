import { expect, test } from "vitest";
import { ispp, lines, problemOf } from "../support/helpers.js";

const SQUARE = lines("a -- b 1", "b -- d 1", "a -- c 2", "c -- d 4");
const run = (args, ...statements) => ispp(args, { input: SQUARE + lines(...statements) });

test("check judges routes and keeps, and notes the pairs that are left out", () => {
  const { status, stdout, stderr } = run(["check", "-"], "route * to d avoid b", "keep * to a");
  expect(status).toBe(1);
  expect(stdout).toMatch(/✗ +line 5 +route \* → d avoiding b +1 of 2 pairs is not met: from a to d/);
  expect(stdout).toMatch(/✓ +line 6 +keep \* → a +met for all 3 pairs/);
  expect(stderr).toMatch(/:5:1: note: .* leaves out 1 pair/);
});

test("check warns of a route without pairs", () => {
  const { status, stderr } = run(["check", "-"], "route a to * avoid a");
  expect(status).toBe(0);
  expect(stderr).toMatch(/:5:1: warning: .* leaves out 3 pairs/);
});

test("check warns of a limit that the ranges alone exceed", () => {
  const links = ["x -> y 1 in 2.. class road", "y -> z 3 class road"];
  expect(run(["check", "-"], ...links, "limit 1 links").stderr).toMatch(/:7:1: warning: 2 links must change/);
  expect(run(["check", "-"], ...links, "limit 2 links").stderr).not.toContain("must change");
});

test.each([["paths", "--count", "40"], ["paths", "--spread", "9"], ["tree"], ["through"]])(
  "generate --targets %s goes through no no-transit node",
  (...options) => {
    const hub = ["a -- hub", "b -- hub", "c -- hub", "d -- hub", "node hub no-transit"];
    const { stdout } = run(["generate", "--from", "-", "--targets", ...options], ...hub);
    expect(problemOf(stdout).targets).not.toEqual([]);
  },
);

test("generate refuses to go through a no-transit node", () => {
  const args = ["generate", "--from", "-", "--targets", "through", "--node", "b"];
  expect(run(args, "node b no-transit")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("No path may go through"),
  });
});
