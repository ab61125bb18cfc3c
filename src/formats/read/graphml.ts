// GraphML (Brandes, Eiglsperger and Lerner), with the labels and positions of yEd.

import { SaxesParser } from "saxes";
import { InputError } from "../../text/input-error.js";
import { lineAt } from "../../text/lines.js";
import { excerpt } from "../../text/phrases.js";
import { screenPosition } from "../nodes.js";
import { checkNesting, type Source } from "../source.js";
import { twoWayIn } from "../vocabulary.js";

interface Element {
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly line: number;
  /** What its children say about it. */
  readonly fields: Map<string, string>;
  text: string;
}

export function readGraphml(source: Source): void {
  const start = source.text.search(/\S/);
  const linesBefore = lineAt(source.text, Math.max(0, start)) - 1;
  const parser = new SaxesParser();
  const reader = new GraphmlReader(source);
  const addText = (text: string): void => {
    const element = reader.open.at(-1);
    if (element && /^(data|default|NodeLabel|EdgeLabel)$/.test(element.name)) {
      element.text += text;
    }
  };
  parser.on("opentag", ({ name, attributes }) =>
    reader.enter({
      name: name.replace(/^.*:/, ""),
      attributes,
      line: linesBefore + parser.line,
      fields: new Map(),
      text: "",
    }),
  );
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => reader.leave());
  parser.on("error", ({ message }) => {
    throw new InputError(
      `This is not well-formed XML: ${excerpt(message.replace(/^[\d:]+ /, ""), 120)}`,
      linesBefore + parser.line,
    );
  });
  parser.write(source.text.slice(start)).close();
  source.expectDeclaredNodes();
}

class GraphmlReader {
  readonly open: Element[] = [];
  private readonly keyNames = new Map<string | undefined, string>();
  private readonly defaults = { node: new Map<string, string>(), edge: new Map<string, string>() };
  private topGraphs = 0;

  constructor(private readonly source: Source) {}

  enter(element: Element): void {
    const { name, line } = element;
    checkNesting(this.open.push(element), line);
    if (this.open.length === 1 && name !== "graphml") {
      throw new InputError(
        `This is XML, but <${excerpt(name)}> is not GraphML. Export the network as GraphML.`,
        line,
      );
    }
    if (name === "graph" && this.open.length === 2 && ++this.topGraphs > 1) {
      this.source.warn("The file holds several graphs. Only the first is read.", line);
    }
    if (name === "graph" && this.open.length > 2) {
      this.source.note("Nested graphs are flattened. A group is a node of its own.", line);
    }
    if (name === "hyperedge") {
      this.source.warn("Hyperedges cannot be expressed in .ispp, and are left out.", line);
    }
  }

  leave(): void {
    const element = this.open.pop();
    if (!element || this.topGraphs > 1) {
      return;
    }
    const { name, attributes, fields, line } = element;
    // Indentation around a value is layout. Spaces on its own line are the value's.
    const text = /[\r\n]/.test(element.text) ? element.text.trim() : element.text;
    const owner = this.open.findLast((outer) => /^(node|edge|graph|key|port)$/.test(outer.name));
    const isInGraph = this.open.at(-1)?.name === "graph";

    if (name === "key") {
      this.addKey(element);
    } else if (name === "default") {
      owner?.fields.set("default", text);
    } else if (name === "data" && text !== "") {
      owner?.fields.set(this.keyNames.get(attributes.key) ?? attributes.key ?? "", text);
    } else if (/^(Node|Edge)Label$/.test(name) && text.trim() && !owner?.fields.has("label")) {
      owner?.fields.set("label", text.trim());
    } else if (name === "Geometry") {
      for (const [axis, value] of centreOf(attributes)) {
        owner?.fields.set(axis, value);
      }
    } else if (name === "node" && isInGraph) {
      this.source.declare(need(element, "id"), [...this.defaults.node, ...extras(element), ...fields], line);
    } else if (name === "edge" && isInGraph) {
      const usual = this.open.findLast((outer) => outer.attributes.edgedefault)?.attributes.edgedefault;
      const twoWay = twoWayIn(extras(element)) ?? twoWayIn([["type", usual ?? ""]]);
      this.source.link(
        need(element, "source"),
        need(element, "target"),
        twoWay,
        line,
        new Map([...this.defaults.edge, ...extras(element), ...fields]),
      );
    }
  }

  private addKey({ attributes, fields }: Element): void {
    const name = attributes["attr.name"] ?? attributes.id ?? "";
    const usual = fields.get("default");
    this.keyNames.set(attributes.id, name);
    for (const kind of ["node", "edge"] as const) {
      if (usual && [kind, "all"].includes(attributes.for ?? "all")) {
        this.defaults[kind].set(name, usual);
      }
    }
  }
}

function need({ name, attributes, line }: Element, attribute: string): string {
  const value = attributes[attribute];
  if (value === undefined) {
    throw new InputError(`This <${name}> has no \`${attribute}\`.`, line);
  }
  return value;
}

/** Some programs put their data in attributes of their own. */
function extras({ attributes }: Element): [string, string][] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    value && !/^(id|source|target)(port)?$/.test(name) ? [[name, value]] : [],
  );
}

function centreOf({ x, y, width = "0", height = "0" }: Element["attributes"]): [string, string][] {
  const middle = (start: string | undefined, size: string): string =>
    (Number(start) + Number(size) / 2).toFixed(2);
  return screenPosition(middle(x, width), middle(y, height));
}
