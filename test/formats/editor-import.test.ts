import { expect, test } from "vitest";
import { importText } from "../../src/extension/worker/import-text.js";

const imported = (texts) =>
  importText({
    files: Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    options: {},
  });

test("an error among several files names the one that it is about", () => {
  const files = { "a.conf": "hostname a\n", "b.log": "OSPFv3 Router with ID (1.1.1.1)\n" };
  expect(() => imported(files)).toThrow(/^b\.log: This is an OSPFv3 database/);
});

test("every warning stays in the text", () => {
  const { text, warnings } = imported({ "net.csv": "source,target,p,q\na,b,1,2" });
  expect(warnings).not.toEqual([]);
  expect(text.match(/(?<=^# Warning: ).*/gm)).toEqual(warnings);
});
