// Two ways are rivals only if each is up when the other is wanted.
import { expect, test } from "vitest";
import { lines, solveText } from "../support/helpers.js";

test("a backup is blamed for the fork that it chooses, not for the one that its failure forces", async () => {
  const { conflict } = await solveText(
    lines(
      "margin 1",
      "a -> b as main",
      "b -> d",
      "a -> c",
      "c -> d",
      "d -> e",
      "e -> g",
      "d -> f",
      "f -> g",
      "path a -> b -> d -> e -> g",
      "path a -> c -> d -> f -> g without main",
    ),
  );
  expect(conflict.message).toContain("different ways from d to g: d → e → g and d → f → g");
});

test("where a backup only goes round its failure, the limits are blamed", async () => {
  const { conflict } = await solveText(
    lines(
      "margin 1",
      "a -> b 2 fixed as main",
      "b -> d 2 fixed",
      "a -> c",
      "c -> d",
      "a -> d 5 fixed",
      "path a -> b -> d",
      "path a -> c -> d without main",
    ),
  );
  expect(conflict.targets).toEqual([7, 8]);
  expect(conflict.message).toContain("a -> d (line 6) rise to 6");
});
