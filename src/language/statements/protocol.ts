// protocol ospf [process P] [area A]
// protocol isis [process P] [level L]

import type { Protocol } from "../../problem/routers.js";
import { faultOfArea, LEVEL_ADVICE } from "../../resolve/routers.js";
import type { Cursor } from "../cursor.js";
import { eachOption } from "./options.js";
import { SettingStatement } from "./settings.js";

export function readProtocol(cursor: Cursor): SettingStatement {
  const kind = cursor.needKeyword("ospf", "isis");
  let protocol: Protocol | undefined;
  if (kind) {
    protocol = kind === "ospf" ? readOspf(cursor) : readIsis(cursor);
  }
  cursor.end();
  return new SettingStatement("protocol", { protocol });
}

function readOspf(cursor: Cursor): Protocol {
  const parts: { process?: string; area?: string } = {};
  for (const option of eachOption(cursor, ["process", "area"])) {
    parts[option] = option === "process" ? cursor.name("process")?.text : readArea(cursor);
  }
  refuse(cursor, "level", "OSPF has areas, not levels. Write `area 0`, or `protocol isis`.");
  return { kind: "ospf", ...parts };
}

function readIsis(cursor: Cursor): Protocol {
  const parts: { process?: string; level?: 1 | 2 } = {};
  for (const option of eachOption(cursor, ["process", "level"])) {
    if (option === "process") {
      parts.process = cursor.name("process")?.text;
    } else {
      parts.level = readLevel(cursor);
    }
  }
  refuse(cursor, "area", "An IS-IS metric belongs to a level, not an area. Write `level 1` or `level 2`.");
  return { kind: "isis", ...parts };
}

function readArea(cursor: Cursor): string | undefined {
  const area = cursor.name("area");
  const fault = area && faultOfArea(area.text);
  if (fault) {
    cursor.fail("bad-router", area, fault);
    return undefined;
  }
  return area?.text;
}

function readLevel(cursor: Cursor): 1 | 2 | undefined {
  const level = cursor.name("level");
  if (level?.text === "1" || level?.text === "2") {
    return level.text === "1" ? 1 : 2;
  }
  if (level) {
    cursor.fail("bad-router", level, LEVEL_ADVICE);
  }
  return undefined;
}

/** Fails if the other protocol's word is next. */
function refuse(cursor: Cursor, word: "area" | "level", message: string): void {
  const next = cursor.peek();
  if (next && cursor.peekKeyword(word)) {
    cursor.fail("bad-router", next, message);
  }
}
