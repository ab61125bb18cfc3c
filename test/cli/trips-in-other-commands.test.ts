import { expect, test } from "vitest";
import { ispp, lines, scratch } from "../support/helpers.js";

const NETWORK = lines("a -- b 1", "b -- c 1");
const OLD = NETWORK + lines("trip a -> b times 3", "trip a -> b -> c");

test("diff counts the observations that come and go, however they are written", () => {
  const cwd = scratch({
    old: OLD,
    same: NETWORK + lines("trip x: a -> b -> c", "trip a -> b", "trip a -> b times 2"),
    other: NETWORK + lines("trip a -> b", "trip c -> b -> a times 5"),
    none: NETWORK,
  });
  const diff = (...args) => ispp(["diff", ...args], { cwd }).stdout;
  expect(diff("old", "same")).toContain("Trips: both files have the same 4 observations");
  expect(diff("old", "other")).toContain(
    "4 observations before the edit and 6 after, with 3 removed and 5 added",
  );
  expect(JSON.parse(diff("old", "none", "--json")).trips).toEqual({ old: 4, new: 0, removed: 4, added: 0 });
  expect(diff("none", "none")).not.toContain("Trips");
});

test("export says that it leaves the trips out", () => {
  expect(ispp(["export", "-", "--format", "csv"], { input: OLD })).toMatchObject({
    status: 0,
    stdout: ispp(["export", "-", "--format", "csv"], { input: NETWORK }).stdout,
    stderr: expect.stringContaining("leaves out the file's 2 trips"),
  });
});

test("a fit is not rolled out, but two files with trips can be", () => {
  const cwd = scratch({ old: OLD, new: OLD.replace("b 1", "b 4") });
  expect(ispp(["rollout", "old"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^old:3:1: error: A file with trips is fitted/),
  });
  expect(ispp(["rollout", "old", "new"], { cwd }).status).toBe(0);
});

test("format aligns trips and keeps all of them", () => {
  const input = NETWORK + lines("TRIP a->b TIMES 3 # x", "trip t :a--b", "FIT  trust 2");
  expect(ispp(["format", "-"], { input }).stdout).toBe(
    NETWORK + lines("trip    a -> b times 3 # x", "trip t: a -- b", "fit trust 2"),
  );
});
