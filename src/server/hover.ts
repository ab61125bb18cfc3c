import type { Hover, Position } from "vscode-languageserver";
import { asKeyword, KEYWORDS } from "../language/keywords.js";
import type { Token } from "../language/lexer.js";
import type { Line } from "../language/line.js";
import { aboutLink, aboutNode, aboutTarget } from "./descriptions.js";
import { type Document, rangeOf } from "./document.js";

export async function hover(document: Document, position: Position): Promise<Hover | null> {
  const { token, line } = document.at(position);
  if (!token) {
    return null;
  }
  const paragraphs = await aboutToken(document, line, token);
  const keyword = token.role === "keyword" ? asKeyword(token.text) : undefined;
  if (keyword) {
    paragraphs.push(KEYWORDS[keyword].help);
  }
  if (paragraphs.length === 0) {
    return null;
  }
  return { range: rangeOf(token), contents: { kind: "markdown", value: paragraphs.join("\n\n") } };
}

/** Describes the target, node or link that a token stands for. */
async function aboutToken(document: Document, line: Line, token: Token): Promise<string[]> {
  const { problem, nodeIds } = document.analysis;
  const isFirstKeyword = token.role === "keyword" && token === line.tokens[0];
  const target = token.role === "target" || isFirstKeyword ? document.targetOn(token.line) : undefined;
  if (target) {
    const checks = await document.checks();
    const check = checks.find(({ line }) => line === target.line);
    return check ? aboutTarget(problem, target, check) : [];
  }
  const node = token.role === "node" ? nodeIds.get(token.text) : undefined;
  if (node !== undefined) {
    return aboutNode(problem, node);
  }
  const link = linkAt(document, line, token);
  return link === undefined ? [] : aboutLink(problem, link);
}

function linkAt(document: Document, line: Line, token: Token): number | undefined {
  if (token.role === "keyword") {
    return undefined;
  }
  if (token.role === "link") {
    return document.analysis.linkIds.get(token.text);
  }
  return document.linkOn(token.line) ?? document.linkOfHop(line, token);
}
