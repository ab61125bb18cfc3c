import * as d3 from "d3";
import type { FromPanel, NetworkView, PanelState, ToPanel } from "../src/extension/messages.js";
import "./panel.css";
import { button } from "./toolkit.js";

const host = acquireVsCodeApi();
const send = (message: FromPanel): void => host.postMessage(message);

const body = d3.select(document.body);
const header = body.append("header");
const verdict = header.append("div").attr("class", "verdict").attr("role", "status");
header.append(() => button("Solve", () => send({ type: "solve" })));
header.append(() => button("Apply", () => send({ type: "apply" })));
const picture = body.append("svg");
const rows = body.append("section").append("table");
const methods = body.append("table");
let network: NetworkView | undefined;

/** Draws the links that are on a target, on a rival or changed. */
function draw({ from, to, captions, targets }: NetworkView, labels: Map<number, string>): void {
  const onTarget = new Set(targets.flatMap(({ arcs }) => Array.from(arcs, (arc) => arc >> 1)));
  const shown = new Set([
    ...onTarget,
    ...labels.keys(),
    ...targets.flatMap(({ rival }) => Array.from(rival, (arc) => arc >> 1)),
  ]);
  const nodes = new Map(
    [...shown].flatMap((link) => [from[link], to[link]]).map((id) => [id, { id, x: NaN, y: NaN }]),
  );
  const links = [...shown].map((link) => ({
    link,
    source: nodes.get(from[link])!,
    target: nodes.get(to[link])!,
  }));
  d3.forceSimulation([...nodes.values()])
    .force("link", d3.forceLink(links).distance(90))
    .force("charge", d3.forceManyBody().strength(-200))
    .force("x", d3.forceX())
    .force("y", d3.forceY())
    .stop()
    .tick(120);
  const reach = 60 + (d3.max(nodes.values(), ({ x, y }) => Math.max(Math.abs(x), Math.abs(y))) ?? 0);
  picture.attr("viewBox", [-reach, -reach, 2 * reach, 2 * reach].join(" "));
  picture
    .selectAll("line")
    .data(links)
    .join("line")
    .attr("class", ({ link }) => (labels.has(link) ? "changed" : onTarget.has(link) ? "target" : ""))
    .attr("x1", (d) => d.source.x)
    .attr("y1", (d) => d.source.y)
    .attr("x2", (d) => d.target.x)
    .attr("y2", (d) => d.target.y);
  const texts = [
    ...Array.from(nodes.values(), ({ id, x, y }) => ({ x, y, text: captions[id] })),
    ...links.map(({ link, source, target }) => ({
      x: (source.x + target.x) / 2,
      y: (source.y + target.y) / 2,
      text: labels.get(link) ?? "",
    })),
  ];
  picture
    .selectAll("text")
    .data(texts)
    .join("text")
    .attr("x", (d) => d.x)
    .attr("y", (d) => d.y)
    .text((d) => d.text);
}

function render({ busy, errors, result, comparison = [] }: PanelState): void {
  methods
    .selectAll("tr")
    .data(comparison)
    .join("tr")
    .selectAll("td")
    .data((row) => [row.method, row.total, row.excess, row.changed, row.rounds, row.milliseconds.solve])
    .join("td")
    .text(String);
  const conflict = result?.solution.status === "infeasible" ? result.solution.conflict.message : undefined;
  verdict.text(busy ?? errors[0]?.message ?? conflict ?? result?.headline.join(" · ") ?? "");
  const changes = result?.solution.changes ?? [];
  rows
    .selectAll("tr")
    .data(changes)
    .join("tr")
    .on("click", (_, { line }) => send({ type: "reveal", line }))
    .selectAll("td")
    .data((change) => [`${change.from} ${change.twoWay ? "--" : "->"} ${change.to}`, change.old, change.new])
    .join("td")
    .text(String);
  if (network && !busy)
    draw(network, new Map(changes.map((change) => [change.link, `${change.old} → ${change.new}`])));
}

window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => {
  if (data.type === "network") network = data.network;
  else render(data.state);
});
send({ type: "ready" });
