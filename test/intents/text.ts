// Writes a spec as .ispp text: first the links, one a line, then the targets, then everything else.

export const nodeName = (node) => (node === undefined ? "*" : `n${node}`);

const chainText = (nodes) => nodes.map(nodeName).join(" -> ");
const clause = (word, parts) => (parts.length === 0 ? "" : ` ${word} ${parts.join(", ")}`);
const rangeText = ({ min, max }) => `${boundText(min)}..${boundText(max)}`;

function boundText(bound) {
  return bound?.percent === undefined ? (bound ?? "") : `${bound.percent}%`;
}

function itemText({ form, node, link, from, to }) {
  switch (form) {
    case "bare node":
      return nodeName(node);
    case "node":
      return `node ${nodeName(node)}`;
    case "link":
      return `l${link}`;
    default:
      return `${nodeName(from)} ${form} ${nodeName(to)}`;
  }
}

function linkLine(link, index) {
  const words = [nodeName(link.from), link.twoWay ? "--" : "->", nodeName(link.to), link.weight];
  if (link.fixed) {
    words.push("fixed");
  } else if (link.range) {
    words.push("in", rangeText(link.range));
  }
  if (link.cost !== 1) {
    words.push("cost", link.cost);
  }
  if (link.class) {
    words.push("class", link.class);
  }
  return [...words, "as", `l${index}`].join(" ");
}

export function targetLines(target) {
  const without = clause("without", target.without.map(itemText));
  const ends = `${nodeName(target.from)} to ${nodeName(target.to)}`;
  switch (target.kind) {
    case "path":
      return [`path ${chainText(target.nodes)}${without}`];
    case "tree": {
      const head = `tree ${target.inward ? "to" : "from"} ${nodeName(target.root)}${without} {`;
      return [head, ...target.hops.map(chainText), "}"];
    }
    case "keep":
      return [`keep ${ends}${without}`];
    default: {
      const steps = target.via.map((step) => step.map(itemText).join(" or "));
      return [`route ${ends}${clause("via", steps)}${clause("avoid", target.avoid.map(itemText))}${without}`];
    }
  }
}

export function textOf(spec) {
  const lines = [
    ...spec.links.map(linkLine),
    ...spec.targets.flatMap(targetLines),
    ...spec.noTransit.map((node) => `node ${nodeName(node)} no-transit`),
    ...(spec.lans ?? []).map((node) => `node ${nodeName(node)} lan`),
    `weights ${spec.integer ? "integer " : ""}${rangeText(spec.range)}`,
    `margin ${spec.margin}`,
    `minimize ${spec.objective}`,
  ];
  if (spec.only) {
    lines.push(`only ${spec.only}`);
  }
  if (spec.limit !== undefined) {
    lines.push(`limit ${spec.limit} links`);
  }
  return `${lines.join("\n")}\n`;
}
