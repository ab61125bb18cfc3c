import { expect } from "vitest";
import { parse } from "../../src/index.js";

/** The fixture marks the range of its one error with « and ». */
export function expectError(marked, code, message = "") {
  const text = marked.replace(/[«»]/g, "");
  const rows = marked.split("\n");
  const line = rows.findIndex((row) => row.includes("«"));
  const place = { line: line + 1, column: rows[line].indexOf("«") + 1, endColumn: rows[line].indexOf("»") };
  const { problem, diagnostics } = parse(text);
  expect(diagnostics).toMatchObject([{ code, ...place, message: expect.stringContaining(message) }]);
  expect(problem).toBeUndefined();
}
