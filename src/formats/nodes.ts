import type { NodeInput } from "../resolve/build.js";
import type { Position } from "../problem/problem.js";
import { canonical } from "../text/names.js";
import { readNumber, tidy } from "../text/numbers.js";
import { count, excerpt } from "../text/phrases.js";
import type { Source } from "./source.js";
import { LABEL_FIELDS, NAME_FIELDS, POSITION_FIELDS } from "./vocabulary.js";

export interface NamedNode extends NodeInput {
  readonly name: string;
}

type FieldMap = ReadonlyMap<string, string>;

/** Ids such as 7, n7 and n1::n7 mean nothing to a person. */
const SERIAL = /^[nv]?\d+(::n\d+)*$/;

const firstOf = (fields: FieldMap | undefined, keys: readonly string[]): string | undefined =>
  keys.map((key) => fields?.get(key)).find(Boolean);

/** Gives each node a name of its own: the file's title for it where its id is only a number. */
export function nameNodes(source: Source): NamedNode[] {
  const ids = [...source.nodes.keys()];
  const usesTitles = !source.idsAreNames && ids.every((id) => SERIAL.test(id));
  const nodes = ids.map((id, node): NamedNode => {
    const fields = source.nodeFields.get(node);
    if (!fields) {
      return { name: id };
    }
    const [title, label] = [firstOf(fields, NAME_FIELDS), firstOf(fields, LABEL_FIELDS)];
    const name = usesTitles ? canonical(title ?? label ?? id) : id;
    const caption = label ?? title;
    return {
      name,
      label: caption === undefined || canonical(caption) === name ? undefined : caption,
      at: positionIn(fields),
    };
  });
  const places = new Set(nodes.flatMap(({ at }) => at?.join() ?? []));
  const isPlaced = places.size > 1 || nodes.filter(({ at }) => at).length === 1;
  return separate(source, ids, isPlaced ? nodes : nodes.map(({ name, label }) => ({ name, label })));
}

/** Nodes that share a title stay apart, with their ids added to their names. */
function separate(source: Source, ids: readonly string[], nodes: NamedNode[]): NamedNode[] {
  const uses = new Map<string, number>();
  for (const { name } of nodes) {
    uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  if (uses.size === nodes.length) {
    return nodes;
  }

  const renamed: string[] = [];
  const apart = nodes.map((node, i) => {
    if (uses.get(node.name) === 1) {
      return node;
    }
    let name = `${node.name}_${ids[i]}`;
    while (uses.has(name)) {
      name += "_";
    }
    uses.set(name, 0);
    renamed.push(name);
    return { ...node, name, label: node.label ?? node.name };
  });
  source.note(
    `${count(renamed.length, "node")} share their labels. Each has its id added to its name, as in "${excerpt(renamed[0])}".`,
  );
  return apart;
}

export function positionIn(fields: FieldMap): Position | undefined {
  const read = (text = ""): number => readNumber(text.trim().replace(",", "."));
  const pair =
    (fields.get("pos") ?? fields.get("position") ?? fields.get("coordinates"))?.match(/[-+.\de]+/gi) ?? [];
  const candidates: Position[] = [
    ...POSITION_FIELDS.map(([x, y]): Position => [read(fields.get(x)), read(fields.get(y))]),
    [read(pair[0]), read(pair[1])],
    // On a screen y grows downward.
    [read(fields.get("positionx")), 0 - tidy(read(fields.get("positiony")))],
  ];
  return candidates.find((position) => position.every(Number.isFinite));
}

/** The fields of a position on a screen. */
export const screenPosition = (x: string, y: string): [string, string][] => [
  ["positionX", x],
  ["positionY", y],
];
