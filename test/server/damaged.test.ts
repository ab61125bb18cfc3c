import { expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { codeLenses } from "../../src/server/code-lens.js";
import { completion } from "../../src/server/completion.js";
import { definition } from "../../src/server/definition.js";
import { fastDiagnostics, routeDiagnostics } from "../../src/server/diagnostics.js";
import { Document } from "../../src/server/document.js";
import { folding } from "../../src/server/folding.js";
import { hover } from "../../src/server/hover.js";
import { inlayHints } from "../../src/server/inlay-hints.js";
import { outline } from "../../src/server/outline.js";
import { quickFixes } from "../../src/server/quick-fixes.js";
import { highlights } from "../../src/server/references.js";
import { prepareRename, rename } from "../../src/server/rename.js";
import { semanticTokens } from "../../src/server/semantic-tokens.js";
import { damaged, EVERY_STATEMENT, EVERY_TRIP } from "../support/mutations.js";
import { forAll } from "../support/random-problems.js";

const documentOf = (text) => new Document(TextDocument.create("untitled:1", "ispp", 1, text));

test("no request throws, or answers with a broken position, anywhere in a damaged file", async () => {
  let answers = 0;
  await forAll(damaged([EVERY_STATEMENT, EVERY_TRIP]), 80, async (text) => {
    const document = documentOf(text);
    const all = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const results = [
      fastDiagnostics,
      routeDiagnostics,
      codeLenses,
      outline,
      folding,
      semanticTokens,
      inlayHints,
      quickFixes,
    ].map((feature) => feature(document, all));
    for (const [line, source] of [...document.lines, ""].entries()) {
      for (let character = 0; character <= source.length + 1; character++) {
        for (const feature of [completion, hover, definition, highlights, prepareRename, rename]) {
          results.push(feature(document, { line, character }, "x y"));
        }
      }
    }
    const settled = await Promise.all(results);
    expect(JSON.stringify(settled)).not.toMatch(/"(line|character|startLine|endLine)":(null|-)/);
    answers += settled.filter(Boolean).length;
  });
  expect(answers).toBeGreaterThan(50_000);
});

test("a newer edit ends the route check of an older version", async () => {
  const ring = Array.from(
    { length: 3000 },
    (_, i) => `${i} -- ${(i + 1) % 3000}\npath ${i} -> ${(i + 1) % 3000}\n`,
  ).join("");
  const document = documentOf(ring);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => clock.mock.calls.length);
  const checks = document.checks();
  document.isOutdated = true;
  clock.mockRestore();
  expect(await checks).toEqual([]);
});
