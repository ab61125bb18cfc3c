// Every allowance for rounding, with its reason. A double holds just under 16 digits.

/** The language's rule: two lengths tie within this share of (the longer + the median positive weight). */
export const TIE = 1e-10;
