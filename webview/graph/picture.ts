// The graph. Its steps are network → places (layout) → scene (meaning) → frame (pixels) → canvas and SVG.

import { create, median } from "d3";
import type { NetworkView } from "../../src/extension/messages.js";
import { counted, el, fill } from "../dom.js";
import { state, update, type Viewpoint, watch } from "../store.js";
import { Camera } from "./camera.js";
import { paintContext } from "./context.js";
import { detailLayers } from "./detail.js";
import { Frame, type Point } from "./frame.js";
import { type Label, labelsOf } from "./labels.js";
import { hasPositions, inSlices, layOut } from "./layout.js";
import { hit, listenToPointer, type Pointed } from "./pointer.js";
import { Rank, type Scene, sceneOf } from "./scene.js";
import type { Places } from "./stress.js";
import { bendsOf, Topology } from "./topology.js";

/** A network with more links opens on the part that matters. */
const MOST_LINKS_SHOWN_WHOLE = 150;
/** With more context than this, a moving picture slides the canvas as it is and repaints when it rests. */
const MOST_LINKS_REPAINTED_LIVE = 4000;
const LONGEST_FITTED_LINK = 170;
const MOST_PLACES_STORED = 2000;
const MOST_FILES_STORED = 8;

interface Drawing {
  readonly uri: string;
  readonly network: NetworkView;
  readonly topology: Topology;
  readonly bends: Float32Array;
  readonly places: Places;
  readonly dragged: Map<string, readonly [string, number, number]>;
  scene: Scene;
}

export class Picture implements Pointed {
  readonly svg: SVGSVGElement;
  readonly element: HTMLElement;
  frame?: Frame;
  labels: readonly Label[] = [];
  private readonly canvas = document.createElement("canvas");
  private readonly stage: HTMLElement;
  private readonly legend = el("div.legend");
  private readonly camera: Camera;
  private readonly drawDetail: ReturnType<typeof detailLayers>;
  /** Unlike the stored ones, these have every place, however large the network. */
  private readonly viewpoints = new Map(Object.entries(state.viewpoints));
  private drawing?: Drawing;
  private painted?: Frame;
  private abandonLayout?: () => void;
  private isMoving = false;
  private request = 0;

  constructor() {
    const svg = create("svg").attr("aria-hidden", true);
    this.svg = svg.node() as SVGSVGElement;
    this.drawDetail = detailLayers(svg);
    this.stage = el(
      "div.stage",
      { tabindex: "0", role: "application", "aria-roledescription": "graph" },
      this.canvas,
      this.svg,
    );
    this.element = el("div.picture", {}, this.stage, this.legend);
    listenToPointer(this, this.stage);
    this.camera = new Camera(this.stage, {
      canPan: (event) => event.type !== "mousedown" || hit(this, event, this.stage).node < 0,
      moved: () => this.redraw(true),
      settled: () => this.rest(),
    });
    this.stage.addEventListener("keydown", ({ key }) => key === "0" && this.fitAgain());
    new ResizeObserver(() => (this.camera.isSteered ? this.redraw() : this.fit(false))).observe(this.stage);
    // A new theme arrives as new variables on the root.
    new MutationObserver(() => this.redraw()).observe(document.documentElement, { attributes: true });

    watch(["uri", "network"], () => this.load());
    watch(["result", "freshness", "mode", "selection", "draft", "sideEffects"], () => this.reinterpret());
    watch(["result"], () => this.camera.isSteered || this.fit(false));
    watch(["attention"], () => this.bringSelectionIntoView());
    watch(["errors"], () => this.element.classList.toggle("stale", state.errors[0]?.line !== undefined));
  }

  /** Fits the part that matters or, if that is fitted already, everything. */
  fitAgain(): void {
    const wantsAll = !this.camera.isSteered;
    this.camera.isSteered = wantsAll && (this.drawing?.network.from.length ?? 0) > MOST_LINKS_SHOWN_WHOLE;
    this.fit(true, wantsAll);
  }

  moveNode(node: number, to: Point, isLast: boolean): void {
    if (!this.drawing) {
      return;
    }
    const { places, dragged, network } = this.drawing;
    [places.x[node], places.y[node]] = this.camera.transform.invert([to.x, to.y]);
    dragged.set(network.names[node], [network.names[node], places.x[node], places.y[node]]);
    this.camera.isSteered = true;
    if (isLast) {
      this.rest();
    } else {
      this.redraw(true);
    }
  }

  private load(): void {
    const { uri, network } = state;
    this.abandonLayout?.();
    const isOtherFile = uri !== this.drawing?.uri;
    if (isOtherFile || !network) {
      this.drawing = this.frame = undefined;
    }
    this.element.classList.toggle("empty", !this.drawing);
    if (!uri || !network) {
      return fill(this.legend);
    }
    if (!this.drawing) {
      fill(this.legend, el("span.note", {}, "Laying out…"));
    }

    const topology = new Topology(network.names.length, network.from, network.to);
    const earlier = this.viewpoints.get(uri);
    this.abandonLayout = inSlices(layOut(network, topology, earlier), ({ isFresh, ...places }) => {
      const dragged = new Map(isFresh ? [] : earlier?.dragged.map((place) => [place[0], place]));
      this.drawing = {
        uri,
        network,
        topology,
        places,
        dragged,
        bends: bendsOf(network),
        scene: sceneOf(network),
      };
      this.element.classList.remove("empty");
      this.camera.isSteered = !isFresh && earlier?.zoom !== undefined;
      if (!this.camera.isSteered) {
        this.fit(false);
      } else if (isOtherFile && earlier?.zoom) {
        this.camera.jumpTo(earlier.zoom);
      }
      this.reinterpret();
      this.rest();
    });
  }

  private reinterpret(): void {
    if (!this.drawing) {
      return;
    }
    const { network } = this.drawing;
    const scene = (this.drawing.scene = sceneOf(network));
    const shown = network.from.length;
    const note =
      shown < network.linkCount &&
      el(
        "span.note",
        {},
        `Too large to draw whole: showing only targets, rivals and changes, ${shown.toLocaleString("en")} of ${counted(network.linkCount, "link")}.`,
      );
    fill(
      this.legend,
      ...scene.legend.map(([mark, meaning]) => el(`span.key.${mark}`, {}, el("i"), meaning)),
      note,
    );
    const size = `${counted(network.names.length, "node")} and ${counted(shown, "link")}`;
    this.stage.setAttribute(
      "aria-label",
      `${size}. Arrow keys pan, plus and minus zoom, and 0 fits. The tabs below list the targets and changes.`,
    );
    this.redraw();
  }

  private fit(glides: boolean, wantsAll = false): void {
    if (!this.drawing) {
      return;
    }
    const { network, places, scene } = this.drawing;
    const all = [...network.names.keys()];
    const focus =
      wantsAll || network.from.length <= MOST_LINKS_SHOWN_WHOLE
        ? []
        : all.filter((node) => scene.ranks[node] > Rank.context);
    this.camera.fit(
      places,
      focus.length > 1 ? focus : all,
      this.scaleForLinksOf(LONGEST_FITTED_LINK),
      glides,
    );
  }

  private bringSelectionIntoView(): void {
    const { drawing, frame } = this;
    const nodes = drawing?.scene.selected ?? [];
    if (!drawing || !frame || nodes.length === 0) {
      return;
    }
    const isInView = nodes.every(
      (node) =>
        frame.x[node] > 0 && frame.x[node] < frame.width && frame.y[node] > 0 && frame.y[node] < frame.height,
    );
    const readable = this.scaleForLinksOf(80);
    if (isInView && (frame.zoom.k >= readable / 2 || nodes.length > 2)) {
      return;
    }
    this.camera.isSteered = true;
    this.camera.fit(drawing.places, nodes, Math.max(frame.zoom.k, readable), true);
  }

  /** The zoom at which an ordinary link, of those that matter if any do, is this many pixels long. */
  private scaleForLinksOf(pixels: number): number {
    if (!this.drawing) {
      return 1;
    }
    const { network, places, scene } = this.drawing;
    const { from, to } = network;
    const marked = [...from.keys()].filter((link) => scene.marks[link]);
    const lengthOf = (link: number): number =>
      Math.hypot(places.x[from[link]] - places.x[to[link]], places.y[from[link]] - places.y[to[link]]) || NaN;
    return pixels / (median(marked.length > 3 ? marked : from.keys(), lengthOf) ?? 1);
  }

  private rest(): void {
    this.redraw();
    if (!this.drawing) {
      return;
    }
    const { uri, network, places, dragged } = this.drawing;
    const { k, x, y } = this.camera.transform;
    const viewpoint: Viewpoint = {
      zoom: this.camera.isSteered ? [k, x, y] : undefined,
      places: network.names.map((name, node) => [name, places.x[node], places.y[node]]),
      dragged: [...dragged.values()],
      hadPositions: hasPositions(network),
    };
    this.viewpoints.delete(uri);
    this.viewpoints.set(uri, viewpoint);
    for (const old of [...this.viewpoints.keys()].slice(0, -MOST_FILES_STORED)) {
      this.viewpoints.delete(old);
    }
    // The layout is seeded, so a large one can be made again instead of being stored.
    const slim = (some: Viewpoint): Viewpoint =>
      some.places.length > MOST_PLACES_STORED ? { ...some, places: [] } : some;
    update({
      viewpoints: Object.fromEntries(Array.from(this.viewpoints, ([file, some]) => [file, slim(some)])),
    });
  }

  private redraw(isMoving = false): void {
    this.isMoving = isMoving;
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { drawing, painted, stage, canvas } = this;
    if (!drawing || stage.clientWidth === 0) {
      return;
    }
    const frame = (this.frame = new Frame(
      drawing.scene,
      drawing.places,
      drawing.bends,
      this.camera.transform,
      stage.clientWidth,
      stage.clientHeight,
    ));
    this.labels = labelsOf(frame, drawing.topology);
    this.drawDetail(frame, this.labels);

    if (this.isMoving && painted && frame.context.length > MOST_LINKS_REPAINTED_LIVE) {
      const ratio = frame.zoom.k / painted.zoom.k;
      canvas.style.transform = `translate(${frame.zoom.x - ratio * painted.zoom.x}px, ${frame.zoom.y - ratio * painted.zoom.y}px) scale(${ratio})`;
    } else {
      canvas.style.transform = "";
      paintContext(canvas, (this.painted = frame));
    }
  }
}
