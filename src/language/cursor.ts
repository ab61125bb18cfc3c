import type { DiagnosticCode, Fix, Place } from "../problem/diagnostic.js";
import { closest } from "../text/names.js";
import { faultOfAmount, readNumber } from "../text/numbers.js";
import { excerpt, list } from "../text/phrases.js";
import type { Fault, Role, Token, TokenKind } from "./lexer.js";

export type LineError = Fault & { readonly place: Place };

export const span = (first: Place, last: Place): Place => ({
  line: first.line,
  column: first.column,
  endColumn: last.endColumn,
});

export const isName = (token: Token | undefined): boolean =>
  token?.kind === "word" || token?.kind === "string";

/** Reads the tokens of one line from left to right. It gives them their roles, and keeps the first error. */
export class Cursor {
  error: LineError | undefined;
  /** What was tried since the last token was taken. At the end of a line, these could come next. */
  expected: { readonly keywords: string[]; readonly roles: Role[] } = { keywords: [], roles: [] };
  private index = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get last(): Token {
    return this.tokens[Math.max(0, this.index - 1)];
  }

  peek(ahead = 0): Token | undefined {
    return this.error ? undefined : this.tokens[this.index + ahead];
  }

  take(kind: TokenKind): Token | undefined {
    return this.peek()?.kind === kind ? this.advance() : undefined;
  }

  /** Takes one of these words, in any letter case, if it is next. */
  keyword<Word extends string>(...words: readonly Word[]): Word | undefined {
    if (this.error) {
      return undefined;
    }
    const next = this.peek();
    const word = next?.kind === "word" ? words.find((word) => word === next.text.toLowerCase()) : undefined;
    if (word) {
      this.advance("keyword");
    } else {
      this.expected.keywords.push(...words);
    }
    return word;
  }

  needKeyword<Word extends string>(...words: readonly Word[]): Word | undefined {
    return this.keyword(...words) ?? this.unexpected(quoted(words));
  }

  name(role: Role): Token | undefined {
    if (isName(this.peek())) {
      return this.advance(role);
    }
    if (!this.error) {
      this.expected.roles.push(role);
    }
    return this.unexpected(role === "label" ? "a label" : `the name of a ${role}`);
  }

  /** Takes a number if one is next. */
  number(role: Role = "number"): number | undefined {
    const next = this.peek();
    const value = next?.kind === "word" ? readNumber(next.text) : NaN;
    if (Number.isNaN(value)) {
      return undefined;
    }
    this.advance(role);
    this.refuseDecimalComma();
    return value;
  }

  /** Takes a number that may not be negative, if one is next. */
  amount(what: string, role?: Role): number | undefined {
    const value = this.number(role);
    const fault = value === undefined ? undefined : faultOfAmount(value);
    return fault
      ? this.fail("bad-number", this.last, `The ${what} ${excerpt(this.last.text)} ${fault}.`)
      : value;
  }

  /** The line must end here. `also` names what else could have come, besides the keywords that were tried. */
  end(...also: string[]): void {
    if (!this.peek()) {
      return;
    }
    this.unexpected(
      list([...also, ...this.expected.keywords.map((word) => `\`${word}\``), "the end of the line"], "or"),
    );
  }

  unexpected(wanted: string): undefined {
    const next = this.peek();
    if (!next) {
      return this.fail("syntax", this.last, `Expected ${wanted} after \`${excerpt(this.last.text)}\`.`);
    }
    const guess = next.kind === "word" ? closest(next.text, this.expected.keywords) : undefined;
    const fix = guess === undefined ? undefined : { title: `Change to ${guess}`, text: guess };
    return this.fail("syntax", next, `Expected ${wanted}, but found \`${excerpt(next.text)}\`.`, fix);
  }

  fail(code: DiagnosticCode, place: Place, message: string, fix?: Fix): undefined {
    this.error ??= { code, place, message, fix };
    return undefined;
  }

  private advance(role?: Role): Token {
    const token = this.tokens[this.index++];
    token.role = role;
    if (this.expected.keywords.length + this.expected.roles.length > 0) {
      this.expected = { keywords: [], roles: [] };
    }
    return token;
  }

  private refuseDecimalComma(): void {
    const [whole, comma, fraction] = [this.last, this.peek(), this.peek(1)];
    if (comma?.kind !== "," || fraction?.column !== whole.endColumn + 1 || !/^\d/.test(fraction.text)) {
      return;
    }
    const [pointed, joined] = [`${whole.text}.${fraction.text}`, whole.text + fraction.text];
    const text = Number.isNaN(readNumber(pointed)) ? joined : pointed;
    const or =
      text === pointed && /^\d{3}$/.test(fraction.text) ? `, or ${joined} if the comma marks thousands` : "";
    const message = `A number takes a decimal point and no comma. Write ${excerpt(text)}${or}.`;
    this.fail("decimal-comma", span(whole, fraction), message, { title: `Change to ${text}`, text });
  }
}

const quoted = (words: readonly string[]): string =>
  list(
    words.map((word) => `\`${word}\``),
    "or",
  );
