// What clicking, hovering and dragging do in the picture.

import { type D3DragEvent, drag, pointer, select } from "d3";
import { brief } from "../dom.js";
import { extendDraft } from "../draft.js";
import { send, state, update } from "../store.js";
import type { Frame, Point } from "./frame.js";
import type { Label } from "./labels.js";

export interface Pointed {
  readonly frame?: Frame;
  readonly labels: readonly Label[];
  moveNode(node: number, to: Point, isLast: boolean): void;
}

/** The node or else the link under the pointer; −1 for none. */
export function hit(
  { frame, labels }: Pointed,
  event: MouseEvent,
  stage: HTMLElement,
): { node: number; link: number } {
  const [x, y] = pointer(event, stage);
  const label = labels.find(
    (label) => 2 * Math.abs(label.x - x) <= label.width && 2 * Math.abs(label.y - y) <= label.height,
  );
  const node = frame?.nodeNear({ x, y }) ?? -1;
  return { node, link: node >= 0 ? -1 : (label?.link ?? frame?.linkNear({ x, y }) ?? -1) };
}

export function listenToPointer(picture: Pointed, stage: HTMLElement): void {
  stage.addEventListener("click", (event) => {
    const { node, link } = hit(picture, event, stage);
    const network = picture.frame?.scene.network;
    if (!network) {
      return;
    }
    if (state.draft) {
      return void (node >= 0 && extendDraft(node));
    }
    const line = node >= 0 ? network.nodeLine[node] : link >= 0 ? network.line[link] : undefined;
    update({
      selection:
        node >= 0 ? { kind: "node", name: network.names[node] } : line ? { kind: "link", line } : null,
    });
    if (line) {
      send({ type: "reveal", line });
    }
  });

  stage.addEventListener("mousemove", (event) => {
    if (event.buttons || !picture.frame) {
      return;
    }
    const { node, link } = hit(picture, event, stage);
    stage.title = node >= 0 || link >= 0 ? describe(picture.frame, node, link) : "";
    stage.classList.toggle("pointing", stage.title !== "");
  });

  type Grip = D3DragEvent<HTMLElement, unknown, Point & { node: number; hasMoved?: boolean }>;
  const dragging = drag<HTMLElement, unknown>()
    .container(stage)
    .clickDistance(3)
    .subject(({ x, y }: Grip) => {
      const node = picture.frame?.nodeNear({ x, y }) ?? -1;
      return node < 0 ? undefined : { node, ...picture.frame?.at(node) };
    })
    .on("drag end", ({ subject, x, y, type }: Grip) => {
      subject.hasMoved ||= Math.hypot(x - subject.x, y - subject.y) > 3;
      if (subject.hasMoved) {
        picture.moveNode(subject.node, { x, y }, type === "end");
      }
    });
  select(stage).call(dragging);
}

function describe({ scene: { network, newWeights } }: Frame, node: number, link: number): string {
  const { names, captions, from, to, twoWay, weight, line } = network;
  if (node >= 0) {
    return captions[node] === names[node] ? names[node] : `${captions[node]} (${names[node]})`;
  }
  const weights = [weight[link], newWeights.get(link) ?? []].flat().map((each) => brief(each, 12));
  return `${names[from[link]]} ${twoWay[link] ? "--" : "->"} ${names[to[link]]}: ${weights.join(" → ")} (line ${line[link]})`;
}
