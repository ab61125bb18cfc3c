import { deviation, extent, mean, range } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";

/** The values that one method gave at each x. */
export interface Series {
  readonly color: string;
  readonly dashed: boolean;
  readonly points: readonly Point[];
}

interface Point {
  readonly x: number;
  readonly values: readonly number[];
  /** Whether trials that did not finish are left out. Such a point is drawn hollow. */
  readonly isPartial: boolean;
}

export interface Axes {
  readonly title: string;
  readonly x: string;
  readonly y: string;
  readonly logX: boolean;
  readonly logY: boolean;
}

/** A point's mean, and one standard deviation to either side. */
interface ErrorBar {
  readonly x: number;
  readonly isPartial: boolean;
  readonly middle: number;
  readonly low: number;
  readonly high: number;
}

type Scale = (value: number) => number;

const WIDTH = 300;
const HEIGHT = 240;
// The margins around the plotted area.
const LEFT = 50;
const RIGHT = 16;
const TOP = 26;
const BOTTOM = 40;

/** An SVG of means with error bars of one standard deviation. On a log axis, both are those of the logarithms. */
export function errorBarPlot(series: readonly Series[], axes: Axes): string {
  const bars = series.map(({ points }) => points.map((point) => errorBarOf(point, axes.logY)));
  const all = bars.flat();
  const [leastX = 1, mostX = 1] = extent(all, (point) => point.x);
  const [leastY = 0, mostY = 1] = extent(all.flatMap(({ low, high }) => [low, high]));
  const x = (axes.logX ? scaleLog() : scaleLinear())
    .domain([leastX, mostX])
    .range([LEFT + 12, WIDTH - RIGHT - 6]);
  const y = scaleLinear().range([HEIGHT - BOTTOM, TOP]);
  if (axes.logY) {
    y.domain([Math.floor(leastY), Math.floor(mostY) + 1]);
  } else {
    y.domain([0, mostY || 1]).nice(5);
  }

  const xTicks = axes.logX ? [...new Set(all.map((point) => point.x))] : x.ticks(5).filter(Number.isInteger);
  const yTicks = axes.logY ? range(y.domain()[0], y.domain()[1] + 1) : y.ticks(5);
  const gridLines = yTicks.map((tick) => {
    const line = `<path d="M${LEFT} ${rounded(y(tick))}H${WIDTH - RIGHT}" stroke="#e4e4e7"/>`;
    const label = axes.logY ? Number(`1e${tick}`) : tick;
    return line + text(LEFT - 5, y(tick) + 3, label, 'text-anchor="end"');
  });
  const marks = series.map((one, i) => {
    // Methods that agree would hide each other, so each is nudged sideways.
    const nudge = 1.6 * (i - (series.length - 1) / 2);
    return seriesSvg(one, bars[i], (value) => x(value) + nudge, y);
  });

  const middle = (LEFT + WIDTH - RIGHT) / 2;
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${axes.title}: ${axes.y} against ${axes.x}" text-anchor="middle">`,
    ...gridLines,
    ...xTicks.map((tick) => text(x(tick), HEIGHT - BOTTOM + 14, tick)),
    text(middle, 14, axes.title, 'class="title"'),
    text(middle, HEIGHT - 8, axes.x),
    text(-(HEIGHT - BOTTOM + TOP) / 2, 11, axes.y, 'transform="rotate(-90)"'),
    ...marks,
    "</svg>",
  ].join("");
}

function errorBarOf({ x, values, isPartial }: Point, isLog: boolean): ErrorBar {
  const scaled = isLog ? values.map((value) => Math.log10(Math.max(value, 1e-3))) : values;
  const middle = mean(scaled) ?? 0;
  const spread = deviation(scaled) ?? 0;
  const low = isLog ? middle - spread : Math.max(0, middle - spread);
  return { x, isPartial, middle, low, high: middle + spread };
}

function seriesSvg({ color, dashed }: Series, bars: readonly ErrorBar[], x: Scale, y: Scale): string {
  const points = bars.map((bar) => `${rounded(x(bar.x))},${rounded(y(bar.middle))}`).join(" ");
  const dashes = dashed ? ' stroke-dasharray="4 3"' : "";
  const line = `<polyline points="${points}" fill="none" stroke-width="1.5"${dashes}/>`;
  const marks = bars.map((bar) => {
    const left = rounded(x(bar.x));
    const fill = bar.isPartial ? ' fill="#fff"' : "";
    const whiskers = `<path d="M${left} ${rounded(y(bar.low))}m-2 0h4m-2 0V${rounded(y(bar.high))}m-2 0h4" opacity=".55"/>`;
    const dot = `<circle cx="${left}" cy="${rounded(y(bar.middle))}" r="2.4"${fill}/>`;
    return whiskers + dot;
  });
  return `<g stroke="${color}" fill="${color}">${line}${marks.join("")}</g>`;
}

function text(left: number, top: number, content: string | number, attributes = ""): string {
  return `<text x="${rounded(left)}" y="${rounded(top)}" ${attributes}>${content}</text>`;
}

const rounded = (coordinate: number): string => coordinate.toFixed(1);
