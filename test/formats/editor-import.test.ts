import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { importFiles } from "../../src/extension/worker/import-text.js";

const imported = (texts) =>
  importFiles({
    files: Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    options: {},
  });

test("an error among several files names the one that it is about", async () => {
  const files = { "a.conf": "hostname a\n", "b.log": "OSPFv3 Router with ID (1.1.1.1)\n" };
  await expect(imported(files)).rejects.toThrow(/^b\.log: This is an OSPFv3 database/);
});

test("every warning stays in the text", async () => {
  const { text, warnings } = await imported({ "net.csv": "source,target,p,q\na,b,1,2" });
  expect(warnings).not.toEqual([]);
  expect(text.match(/(?<=^# Warning: ).*/gm)).toEqual(warnings);
});

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const withTrips = (trips, more = {}) =>
  importFiles({
    files: [file("links.csv", "from,to,ref\na,b,x\nb,c,y")],
    options: {},
    trips: file("trips.csv", trips),
    ...more,
  });

test("trips and positions come along, and the text names every dropped trip", async () => {
  const trips = gzipSync("id,path\n1,a b c\n2,a z\n3,a c\n4,b a\n5,a b a b\n6,a b");
  const { text, warnings } = await withTrips(trips, { nodes: file("nodes.csv", "id,x,y\na,1,2") });
  expect(text).toMatch(
    /^# Imported from links.csv, trips.csv and nodes.csv[^]*^node a at 1 2$[^]*^trip 1: a -> b -> c$/m,
  );
  expect(text.match(/(?<=^# Trip )\d, line \d/gm)).toEqual([
    "2, line 3",
    "3, line 4",
    "4, line 5",
    "5, line 6",
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^trips.csv: Dropped 4 trips/)]);
  expect(text).not.toContain("--");
});

test("an error names the table that it is about", async () => {
  await expect(withTrips("trip,node\n1,a\n,b")).rejects.toThrow(
    /^trips.csv, line 3: This row .* belongs to.$/,
  );
  const nodes = file("nodes.csv", "id,x,y\na,1,2\na,1,2");
  await expect(withTrips("a b", { nodes })).rejects.toThrow(/^nodes.csv, line 3: /);
});

test.each([
  ["3,a b\n2,b c", "trip 3: a -> b"],
  ["trip,link\n1,x\n1,y", "trip 1: a -> b -> c"],
])("what %j leaves open is a question", async (trips, line) => {
  const { tripQuestion } = await withTrips(trips);
  expect((await withTrips(trips, { options: tripQuestion.answers[0].options })).text).toContain(line);
});
