import { InputError } from "../text/input-error.js";
import { LIMITS } from "../text/limits.js";
import { canonical } from "../text/names.js";
import { count, excerpt, thousands } from "../text/phrases.js";

/** Something that an import assumed, or could not carry over. */
export interface Note {
  readonly severity: "note" | "warning";
  readonly message: string;
  readonly line?: number;
}

/** Attributes under the names that the file gives them. */
export type Fields = Iterable<readonly [name: string, value: string]>;

/** The values of one link attribute. A later value for a link replaces an earlier one. */
export interface Column {
  readonly name: string;
  readonly links: number[];
  readonly values: string[];
}

/** "Free Flow Time" and "free_flow_time" are one field. */
export const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** A file may declare this many nodes more than it could name. */
const MOST_UNSEEN_NODES = 1_000_000;

/** A network as its file has it, before anything is decided about names, weights or directions. Readers fill it. */
export class Source {
  /** The number of each node, by its id in the file. */
  readonly nodes = new Map<string, number>();
  /** By node, then by key. */
  readonly nodeFields = new Map<number, Map<string, string>>();
  readonly links = {
    from: [] as number[],
    to: [] as number[],
    twoWay: [] as (boolean | undefined)[],
    line: [] as number[],
  };
  readonly columns = new Map<string, Column>();
  readonly notes: Note[] = [];
  /** The field that holds the weight in this format, if the format says. */
  weightField?: string;
  /** Whether a lone numeric field of unknown name is likely the weight, as it is in a table. */
  isTable = false;
  /** Whether a comma in a number is a decimal comma unless it shows otherwise. */
  prefersDecimalComma = false;
  /** Whether the ids are what people call the nodes, even if they are numbers. */
  idsAreNames = false;
  /** Finds a link's line, for readers that cannot tell it as they go. */
  lineOf = (link: number): number | undefined => this.links.line[link];
  private readonly declared = new Set<number>();

  constructor(readonly text: string) {}

  node(id: string, fields: Fields = []): number {
    const name = canonical(id);
    const node = this.nodes.get(name) ?? this.nodes.size;
    if (node === this.nodes.size) {
      this.nodes.set(name, checkCount(node + 1, "nodes") - 1);
    }
    for (const [field, value] of fields) {
      this.nodeFields.set(
        node,
        (this.nodeFields.get(node) ?? new Map<string, string>()).set(keyOf(field), value),
      );
    }
    return node;
  }

  /** For formats that list each node once. */
  declare(id: string, fields: Fields, line?: number): void {
    const node = this.node(id, fields);
    if (this.declared.has(node)) {
      throw new InputError(`Two nodes have the id "${excerpt(id)}".`, line);
    }
    this.declared.add(node);
  }

  /** Reads a declared number of nodes, which must be believable. */
  nodeCount(text: string | undefined, line: number): number {
    if (!/^\d+$/.test(text ?? "")) {
      throw new InputError("Expected the number of nodes here.", line);
    }
    const total = checkCount(Number(text), "nodes", line);
    if (total <= MOST_UNSEEN_NODES + this.text.length / 4) {
      return total;
    }
    throw new InputError(
      `The file declares ${count(total, "node")}, far more than it has room to name.`,
      line,
    );
  }

  /** Makes the nodes 1 to `total`. */
  number(total: number, prefix = ""): void {
    for (let id = 1; id <= total; id++) {
      this.node(prefix + id);
    }
  }

  /** The id of a node that must exist already. */
  known(id: string | undefined, line: number): string {
    if (id === undefined) {
      throw new InputError("A link needs two nodes.", line);
    }
    const plain = id.replace(/^0+(?=\d)/, "");
    if (this.nodes.has(plain)) {
      return plain;
    }
    throw new InputError(
      `"${excerpt(id)}" is not one of the ${count(this.nodes.size, "node")} that the file declares.`,
      line,
    );
  }

  /** `twoWay` is undefined where the file does not say. Returns the link's number. */
  link(from: string, to: string, twoWay: boolean | undefined, line: number, fields: Fields = []): number {
    const { links } = this;
    const link = checkCount(links.from.length + 1, "links", line) - 1;
    links.from.push(this.node(from));
    links.to.push(this.node(to));
    links.twoWay.push(twoWay);
    links.line.push(line);
    this.describe(link, fields);
    return link;
  }

  describe(link: number, fields: Fields): void {
    for (const [name, value] of fields) {
      let column = this.columns.get(name);
      if (!column) {
        this.columns.set(name, (column = { name, links: [], values: [] }));
      }
      column.links.push(link);
      column.values.push(value);
    }
  }

  /** A file that is cut short usually shows it here. */
  expectLinks(declared: number, found = this.links.from.length): void {
    if (declared !== found) {
      this.warn(
        `The file declares ${count(declared, "link")} but holds ${thousands(found)}. It may be incomplete.`,
      );
    }
  }

  expectDeclaredNodes(): void {
    const strays = this.nodes.size - this.declared.size;
    if (strays > 0 && this.declared.size > 0) {
      this.warn(`Links name ${count(strays, "node")} that the file does not list. They were added.`);
    }
  }

  note(message: string, line?: number): void {
    this.tell({ severity: "note", message, line });
  }

  warn(message: string, line?: number): void {
    this.tell({ severity: "warning", message, line });
  }

  private tell(note: Note): void {
    if (this.notes.length < LIMITS.errors && !this.notes.some(({ message }) => message === note.message)) {
      this.notes.push(note);
    }
  }
}

export function checkCount(amount: number, what: "nodes" | "links", line?: number): number {
  if (amount > LIMITS[what]) {
    throw new InputError(`There are more ${what} than the limit of ${thousands(LIMITS[what])}.`, line);
  }
  return amount;
}

export function checkNesting(depth: number, line?: number): void {
  if (depth > LIMITS.nesting) {
    throw new InputError(`The file is nested deeper than the limit of ${LIMITS.nesting} levels.`, line);
  }
}
