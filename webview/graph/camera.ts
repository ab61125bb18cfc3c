import { extent, select, type Selection, zoom, zoomIdentity, type ZoomTransform, zoomTransform } from "d3";
import { prefersStillness } from "../dom.js";
import type { Places } from "./stress.js";

const MARGIN = { x: 56, y: 30 };
const PAN_STEP = 60;
const ZOOM_STEP = 1.5;

/** Zoom and pan, by pointer, by key and on request. */
export class Camera {
  /** Until the user moves it, the picture keeps fitting itself. */
  isSteered = false;
  private readonly behavior = zoom<HTMLElement, unknown>().clickDistance(3);
  private readonly stage: Selection<HTMLElement, unknown, null, undefined>;

  constructor(
    private readonly element: HTMLElement,
    hooks: { canPan: (event: MouseEvent) => boolean; moved: () => void; settled: () => void },
  ) {
    this.behavior
      .filter((event: MouseEvent) => event.type === "wheel" || (!event.button && hooks.canPan(event)))
      .on("zoom", ({ sourceEvent }: { sourceEvent: unknown }) => {
        this.isSteered ||= Boolean(sourceEvent);
        hooks.moved();
      })
      .on("end", hooks.settled);
    this.stage = select(element).call(this.behavior).on("dblclick.zoom", null);
    element.addEventListener("keydown", (event) => this.steer(event));
  }

  get transform(): ZoomTransform {
    return zoomTransform(this.element);
  }

  jumpTo([k, x, y]: readonly [number, number, number]): void {
    this.isSteered = true;
    this.stage.call(this.behavior.transform.bind(this.behavior), zoomIdentity.translate(x, y).scale(k));
  }

  /** Centres these nodes, as large as they fit but no larger than `mostScale`. */
  fit({ x, y }: Places, nodes: readonly number[], mostScale: number, glides: boolean): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    const [[left = 0, right = 0], [top = 0, bottom = 0]] = [x, y].map((values) =>
      extent(nodes, (node) => values[node]),
    );
    const room = (size: number, margin: number): number => Math.max(size - 2 * margin, size / 2, 1);
    const k = Math.min(
      room(width, MARGIN.x) / (right - left),
      room(height, MARGIN.y) / (bottom - top),
      mostScale,
    );
    const transform = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(k)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.behavior.scaleExtent([k / 1e3, k * 1e4]);
    this.behavior.transform(
      glides && !prefersStillness() ? this.stage.transition().duration(250) : this.stage.interrupt(),
      transform,
    );
  }

  private steer(event: KeyboardEvent): void {
    const { k } = this.transform;
    const pan = (
      { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] } as Partial<
        Record<string, number[]>
      >
    )[event.key];
    const factor = (
      { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP } as Partial<Record<string, number>>
    )[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan ?? factor)) {
      return;
    }
    event.preventDefault();
    this.isSteered = true;
    if (pan) {
      this.behavior.translateBy(this.stage, (PAN_STEP * pan[0]) / k, (PAN_STEP * pan[1]) / k);
    }
    if (factor) {
      this.behavior.scaleBy(this.stage, factor);
    }
  }
}
