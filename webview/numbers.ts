// Numbers for reading. What is copied or applied does not pass through here, and keeps every digit.

const USUAL_DIGITS = 6;
/** Enough to tell any two doubles apart. */
const MOST_DIGITS = 17;

/** Rounds to this many significant digits, but never before the decimal point. */
export function rounded(value: number, digits = USUAL_DIGITS): string {
  if (Math.abs(value) >= 10 ** digits) {
    return String(Math.round(value));
  }
  return String(Number(value.toPrecision(digits)));
}

/** Rounds an old and a new value alike, with more digits if they would otherwise look equal. */
export function roundedPair(
  old: number,
  changed: number,
  leastDigits = USUAL_DIGITS,
): { old: string; new: string } {
  let digits = leastDigits;
  while (old !== changed && digits < MOST_DIGITS && rounded(old, digits) === rounded(changed, digits)) {
    digits++;
  }
  return { old: rounded(old, digits), new: rounded(changed, digits) };
}

export const counted = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);
