// Numbers as people and spreadsheets write them.

import { readNumber } from "../text/numbers.js";

export const isMissing = (text: string): boolean =>
  /^(|n\/?a|#n\/a|nan|null|none|nil|[-–—?])$/i.test(text.trim());

export const isInfinite = (text: string): boolean => /^\s*[+-]?(inf|infinity|∞)\s*$/i.test(text);

export type DecimalMark = "." | ",";

const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** NaN if the text is no number when read with this decimal mark. */
export function cellNumber(text: string, mark: DecimalMark): number {
  const plain = text.trim().replace("−", "-");
  const ungrouped = GROUPED[mark].test(plain)
    ? plain.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "")
    : plain;
  return mark === "."
    ? readNumber(ungrouped)
    : ungrouped.includes(".")
      ? NaN
      : readNumber(ungrouped.replace(",", "."));
}

export const isNumeric = (text: string): boolean =>
  !Number.isNaN(cellNumber(text, ".")) || !Number.isNaN(cellNumber(text, ","));

/** The decimal mark that the first telling value shows. If none tells, `doubtful` is the first, such as 1,234, that could go either way. */
export function decimalMarkOf(texts: readonly string[]): { mark?: DecimalMark; doubtful?: number } {
  let doubtful: number | undefined;
  for (const [i, text] of texts.entries()) {
    if (!/[.,]/.test(text)) {
      continue;
    }
    const [isPoint, isComma] = [!Number.isNaN(cellNumber(text, ".")), !Number.isNaN(cellNumber(text, ","))];
    if (isPoint !== isComma) {
      return { mark: isPoint ? "." : "," };
    }
    if (isPoint && (doubtful === undefined || (text.includes(",") && !texts[doubtful].includes(",")))) {
      doubtful = i;
    }
  }
  return { doubtful };
}
