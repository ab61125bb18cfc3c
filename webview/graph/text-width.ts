import { sum } from "d3";

/** The width of a text, in a font of this many pixels. */
export type Measure = (text: string, size: number) => number;

const MOST_WIDTHS_REMEMBERED = 20_000;

/** For a page whose font is not known. It errs on the wide side. */
export const estimatedWidth: Measure = (text, size) => size * sum(text, characterWidth);

function characterWidth(character: string): number {
  if (/[ ijltfr.,:'/()-]/.test(character)) {
    return 0.38;
  }
  if (/[MWmw]|[^\0-\u052f]/u.test(character)) {
    return 1;
  }
  return /\p{Lu}/u.test(character) ? 0.72 : 0.62;
}

/** Measures in the font of this page. */
export function pageMeasure(): Measure {
  const pen = document.createElement("canvas").getContext("2d");
  if (!pen) {
    return estimatedWidth;
  }
  const size = 12;
  pen.font = `${size}px ${getComputedStyle(document.body).fontFamily}`;
  const widths = new Map<string, number>();
  return (text, wantedSize) => {
    if (widths.size > MOST_WIDTHS_REMEMBERED) {
      widths.clear();
    }
    const width = widths.get(text) ?? pen.measureText(text).width;
    widths.set(text, width);
    return (width * wantedSize) / size;
  };
}
