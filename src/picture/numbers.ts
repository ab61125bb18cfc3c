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

/** Rounds an old and a new value alike, with enough digits to show their difference. */
export function roundedPair(
  old: number,
  changed: number,
  leastDigits = USUAL_DIGITS,
): { old: string; new: string } {
  const gap = changed - old;
  const shownGap = (digits: number): number =>
    Number(rounded(changed, digits)) - Number(rounded(old, digits));
  let digits = leastDigits;
  while (digits < MOST_DIGITS && Math.abs(shownGap(digits) - gap) > Math.abs(gap) / 2) {
    digits++;
  }
  return { old: rounded(old, digits), new: rounded(changed, digits) };
}

export const counted = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);
