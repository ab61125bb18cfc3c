// A workbook holds dates and times as numbers of days. Only a cell's format tells them from amounts.

export type NumberKind = "amount" | "date" | "time";

const SECONDS_A_DAY = 86_400;
/** The day 1970-01-01, as Excel counts. */
const UNIX_EPOCH = 25_569;

/** A format that is built in has an id and no code. */
export function numberKindOf(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    if ([14, 15, 16, 17, 22].includes(id)) {
      return "date";
    }
    return [18, 19, 20, 21, 45, 46, 47].includes(id) ? "time" : "amount";
  }
  // Literal text and colours, as in `[Red]0 "days"`, are no placeholders.
  const placeholders = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  if (/[dy]/i.test(placeholders)) {
    return "date";
  }
  return /[hs]/i.test(placeholders) ? "time" : "amount";
}

export function shownNumber(text: string, kind: NumberKind = "amount"): string {
  const value = Number(text);
  if (!Number.isFinite(value)) {
    return text;
  }
  if (kind === "date") {
    return new Date((value - UNIX_EPOCH) * SECONDS_A_DAY * 1000).toJSON()?.slice(0, 10) ?? text;
  }
  if (kind === "time" && value >= 0) {
    const seconds = Math.round(value * SECONDS_A_DAY * 1000) / 1000;
    const padded = (part: number): string => (part < 10 ? "0" : "") + Number(part.toFixed(3));
    return `${Math.floor(seconds / 3600)}:${padded(Math.floor(seconds / 60) % 60)}:${padded(seconds % 60)}`;
  }
  // Excel shows 15 digits, and stores 1.1 as 1.1000000000000001.
  return /^\d+$/.test(text) ? text : String(Number(value.toPrecision(15)));
}
