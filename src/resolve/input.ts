import type { Position } from "../problem/problem.js";
import type { Settings } from "./written.js";

/** A problem as plain data. Every field means what its statement in the language does. */
export interface ProblemInput extends Settings {
  readonly nodes?: readonly NodeInput[];
  readonly links: readonly LinkInput[];
  readonly targets?: readonly TargetInput[];
}

/** A number stands for its decimal spelling. */
export type NodeName = string | number;

export interface NodeInput {
  readonly name: NodeName;
  readonly at?: Position;
  readonly label?: string;
}

export interface LinkInput {
  readonly from: NodeName;
  readonly to: NodeName;
  readonly weight?: number;
  readonly twoWay?: boolean;
  readonly fixed?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly cost?: number;
  readonly name?: string;
}

export type TargetInput = (PathInput | TreeInput) & {
  readonly name?: string;
  readonly using?: readonly string[];
  readonly without?: readonly FailureInput[];
};

export interface PathInput {
  readonly path: readonly NodeName[];
}

export interface TreeInput {
  readonly root: NodeName;
  /** Toward the root. Chains are always in the direction of travel. */
  readonly inward?: boolean;
  readonly chains: readonly (readonly NodeName[])[];
}

/** A link's name, the two ends of links, or a node. */
export type FailureInput =
  string | { readonly between: readonly [NodeName, NodeName] } | { readonly node: NodeName };
