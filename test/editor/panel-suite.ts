// What the suites that look at the panel begin and end with.
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { openWorkbench } from "./workbench.mjs";

/** Opens a workbench with room for the panel before the first test. A test fails if the panel logs an error. */
export function usePanel(files, options, onOpen) {
  let workbench;
  beforeAll(async () => {
    workbench = await openWorkbench(files, options);
    await workbench.command("View: Toggle Primary Side Bar Visibility");
    await onOpen(workbench);
  });
  afterEach(() => expect(workbench.errors).toEqual([]));
  afterAll(() => workbench.close());
}
