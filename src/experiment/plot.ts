import { deviation, extent, mean, range } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";

/** The values that one method gave at each x. */
export interface Series {
  readonly color: string;
  readonly dashed: boolean;
  readonly points: readonly {
    readonly x: number;
    readonly values: readonly number[];
    readonly isPartial: boolean;
  }[];
}

export interface Axes {
  readonly title: string;
  readonly x: string;
  readonly y: string;
  readonly logX: boolean;
  readonly logY: boolean;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 240, 50, 16, 26, 40];

/** An SVG of means with error bars of one standard deviation. On a log axis, both are those of the logarithms. */
export function errorBarPlot(series: readonly Series[], axes: Axes): string {
  const summaries = series.map(({ points }) =>
    points.map(({ x, values, isPartial }) => {
      const scaled = axes.logY ? values.map((value) => Math.log10(Math.max(value, 1e-3))) : values;
      const [middle, spread] = [mean(scaled) ?? 0, deviation(scaled) ?? 0];
      return {
        x,
        isPartial,
        middle,
        low: axes.logY ? middle - spread : Math.max(0, middle - spread),
        high: middle + spread,
      };
    }),
  );
  const all = summaries.flat();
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
  const at = (value: number): string => value.toFixed(1);
  const text = (left: number, top: number, content: string | number, more = ""): string =>
    `<text x="${at(left)}" y="${at(top)}" ${more}>${content}</text>`;

  const marks = summaries.map((points, i) => {
    // Methods that agree would hide each other, so each is nudged sideways.
    const left = (point: { x: number }): string => at(x(point.x) + 1.6 * (i - (series.length - 1) / 2));
    const line = `<polyline points="${points.map((point) => `${left(point)},${at(y(point.middle))}`).join(" ")}" fill="none" stroke-width="1.5"${series[i].dashed ? ' stroke-dasharray="4 3"' : ""}/>`;
    const bars = points.map(
      (point) =>
        `<path d="M${left(point)} ${at(y(point.low))}m-2 0h4m-2 0V${at(y(point.high))}m-2 0h4" opacity=".55"/><circle cx="${left(point)}" cy="${at(y(point.middle))}" r="2.4"${point.isPartial ? ' fill="#fff"' : ""}/>`,
    );
    return `<g stroke="${series[i].color}" fill="${series[i].color}">${line}${bars.join("")}</g>`;
  });

  const middle = (LEFT + WIDTH - RIGHT) / 2;
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${axes.title}: ${axes.y} against ${axes.x}" text-anchor="middle">`,
    ...yTicks.map(
      (tick) =>
        `<path d="M${LEFT} ${at(y(tick))}H${WIDTH - RIGHT}" stroke="#e4e4e7"/>${text(LEFT - 5, y(tick) + 3, axes.logY ? Number(`1e${tick}`) : tick, 'text-anchor="end"')}`,
    ),
    ...xTicks.map((tick) => text(x(tick), HEIGHT - BOTTOM + 14, tick)),
    text(middle, 14, axes.title, 'class="title"'),
    text(middle, HEIGHT - 8, axes.x),
    text(-(HEIGHT - BOTTOM + TOP) / 2, 11, axes.y, 'transform="rotate(-90)"'),
    ...marks,
    "</svg>",
  ].join("");
}
