import { expect, test } from "vitest";
import { KEYWORDS, STATEMENT_KEYWORDS } from "../../src/language/keywords.js";
import grammar from "../../syntaxes/ispp.tmLanguage.json";

const KIND_OF_SCOPE = {
  "storage.type.node.ispp": "declaration",
  "keyword.control.target.ispp": "target",
  "keyword.other.setting.ispp": "setting",
  "storage.modifier.option.ispp": "option",
  "keyword.control.direction.ispp": "direction",
  "keyword.control.clause.ispp": "clause",
  "support.constant.setting.ispp": "value",
};

/** The grammar writes its keywords as `(?i:one|another)`. */
function wordsIn(pattern = "") {
  return [...pattern.matchAll(/\(\?i:([^)]*)\)/g)].flatMap(([, words]) => words.split("|"));
}

function* rulesIn(value) {
  if (typeof value !== "object") {
    return;
  }
  if (value.match || value.begin) {
    yield value;
  }
  for (const inner of Object.values(value)) {
    yield* rulesIn(inner);
  }
}

const rules = [...rulesIn(grammar)];

test("the grammar colours every keyword as its kind, and no other word", () => {
  const coloured = rules.flatMap((rule) => {
    const captures = rule.captures ?? rule.beginCaptures ?? {};
    const scope = rule.name ?? (captures[0] ?? captures[1])?.name;
    return wordsIn(rule.match ?? rule.begin).map((word) => `${word}: ${KIND_OF_SCOPE[scope]}`);
  });
  const listed = Object.entries(KEYWORDS).map(([word, { kind }]) => `${word}: ${kind}`);
  expect(new Set(coloured)).toEqual(new Set(listed));
});

test("in the grammar, as in the parser, any statement ends a tree that lacks its brace", () => {
  expect(wordsIn(grammar.repository.tree.end).sort()).toEqual(STATEMENT_KEYWORDS.toSorted());
});
