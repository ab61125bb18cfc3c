// Splitting text, for the readers.

import { InputError } from "../text/input-error.js";
import { LIMITS } from "../text/limits.js";
import { LineWalker } from "../text/lines.js";
import { excerpt, thousands } from "../text/phrases.js";

export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** Splits at white space. A word in double quotes may hold spaces. */
export function words(text: string): string[] {
  if (!text.includes('"')) {
    return text.match(/\S+/g) ?? [];
  }
  return Array.from(
    text.matchAll(/"([^"]*(?:(?<=\\)"[^"]*){0,50})"(?!\S)|\S+/g),
    ([word, quoted]) => quoted?.replaceAll('\\"', '"') ?? word,
  );
}

/** The lines that are neither empty nor comments, trimmed. */
export function* contentLines(
  text: string,
  comment?: RegExp,
): Generator<{ readonly text: string; readonly line: number }> {
  for (const lines = new LineWalker(text); lines.advance();) {
    checkLineLength(lines.end - lines.start, lines.number);
    const content = lines.text.trim();
    if (content !== "" && !comment?.test(content)) {
      yield { text: content, line: lines.number };
    }
  }
}

export function checkLineLength(length: number, line: number): void {
  if (length > LIMITS.lineLength) {
    throw new InputError(
      `The line is longer than the limit of ${thousands(LIMITS.lineLength)} characters.`,
      line,
    );
  }
}

export function* wordRows(text: string, comment: RegExp): Generator<Row> {
  for (const { text: content, line } of contentLines(text, comment)) {
    yield { cells: words(content), line };
  }
}

/** The tokens of a text in a free layout, one ahead. `pattern` is sticky; its first group is a token, and all else is skipped. */
export class Tokens {
  /** "" at the end. */
  next = "";
  private offset = 0;
  private start = 0;
  private readonly lines: LineWalker;

  constructor(
    private readonly text: string,
    private readonly pattern: RegExp,
  ) {
    this.lines = new LineWalker(text);
    this.lines.advance();
    this.take();
  }

  /** The line of the next token. */
  get line(): number {
    while (this.lines.end < this.start && this.lines.advance()) {}
    return this.lines.number;
  }

  take(): string {
    const { next: taken, pattern, text } = this;
    for (this.next = ""; this.next === "" && this.offset < text.length; this.offset = pattern.lastIndex) {
      this.start = pattern.lastIndex = this.offset;
      const match = pattern.exec(text);
      if (!match) {
        throw new InputError(
          text[this.offset] === '"'
            ? "This quote is never closed."
            : `Cannot read \`${excerpt(text.slice(this.offset, this.offset + 20))}\`.`,
          this.line,
        );
      }
      this.next = match[1] ?? "";
    }
    return taken;
  }

  /** Takes the next token if it is this one, in any letter case. */
  accept(token: string): boolean {
    const isNext = this.next.length === token.length && this.next.toLowerCase() === token;
    if (isNext) {
      this.take();
    }
    return isNext;
  }

  expect(token: string): void {
    if (!this.accept(token)) {
      throw this.unexpected(`\`${token}\``);
    }
  }

  unexpected(wanted: string): InputError {
    return new InputError(
      `Expected ${wanted}, but ${this.next === "" ? "the file ends" : `found \`${excerpt(this.next)}\``}.`,
      this.line,
    );
  }
}
