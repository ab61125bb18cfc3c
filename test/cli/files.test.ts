import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ispp, scratch, TRIANGLE } from "../support/helpers.js";

const read = (folder, name) => readFileSync(join(folder, name), "utf8");

/** Edits the file when the command first prints, which is after it has read the file and before it saves. */
const EDIT_MEANWHILE = `
const write = process.stdout.write;
process.stdout.write = function (...args) {
  require("node:fs").appendFileSync("p.ispp", "# a colleague's edit\\n");
  return write.apply(this, args);
};
`;

test("--write leaves a file alone that was edited during the solve", () => {
  const cwd = scratch({ "p.ispp": TRIANGLE, "edit.cjs": EDIT_MEANWHILE });
  const env = { ...process.env, NODE_OPTIONS: "--require ./edit.cjs" };
  const { status, stderr } = ispp(["solve", "p.ispp", "--write"], { cwd, env });
  expect([status, stderr]).toEqual([2, expect.stringContaining("changed in the meantime")]);
  expect(read(cwd, "p.ispp")).toBe(`${TRIANGLE}# a colleague's edit\n`);
});

test.each([["solve p.ispp --write"], ["solve p.ispp -o p.ispp"], ["format p.ispp"]])(
  "%s replaces the file, and never writes into the old one",
  (command) => {
    const text = TRIANGLE.replace("a -- b", "a   --   b");
    const cwd = scratch({ "p.ispp": text });
    linkSync(join(cwd, "p.ispp"), join(cwd, "old.ispp"));
    expect(ispp(command.split(" "), { cwd }).status).toBe(0);
    expect(read(cwd, "p.ispp")).not.toBe(text);
    expect(read(cwd, "old.ispp")).toBe(text);
  },
);

test("format --check names a file that would change, and leaves it alone", () => {
  const cwd = scratch({ "p.ispp": "a   ->   b\n" });
  const { status, stderr } = ispp(["format", "--check", "p.ispp"], { cwd });
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("p.ispp:1:1: error: The file is not formatted"),
  ]);
  expect(read(cwd, "p.ispp")).toBe("a   ->   b\n");
});
