import type { Cursor } from "../cursor.js";
import type { StatementKeyword } from "../keywords.js";
import { readKeep, readRoute } from "./intent.js";
import type { LinkStatement } from "./link.js";
import { readNode } from "./node.js";
import { readPath } from "./path.js";
import { readProtocol } from "./protocol.js";
import {
  readFit,
  readLimit,
  readMargin,
  readMethod,
  readMinimize,
  readOnly,
  readWeights,
} from "./settings.js";
import type { Statement } from "./statement.js";
import { type ChainStatement, type CloseStatement, readTree } from "./tree.js";
import { readTrip } from "./trip.js";

/** What reads the rest of a line, for each keyword that begins one. */
export const READERS = {
  node: readNode,
  route: readRoute,
  keep: readKeep,
  path: readPath,
  tree: readTree,
  trip: readTrip,
  minimize: readMinimize,
  weights: readWeights,
  margin: readMargin,
  limit: readLimit,
  only: readOnly,
  method: readMethod,
  fit: readFit,
  protocol: readProtocol,
} satisfies Record<StatementKeyword, (cursor: Cursor) => Statement | undefined>;

type KeywordStatement = NonNullable<ReturnType<(typeof READERS)[StatementKeyword]>>;

/** Any statement. Its `kind` tells which. */
export type AnyStatement = KeywordStatement | LinkStatement | ChainStatement | CloseStatement;
