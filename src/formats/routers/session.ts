// From a terminal's log to the lines that the routers printed.

import type { RouterSystem } from "../../problem/routers.js";
import { LineWalker } from "../../text/lines.js";
import type { Place, Source } from "../named-text.js";

export interface Line extends Place {
  /** Trimmed, and with one space between words: pastes do not keep indentation. */
  readonly text: string;
  /** Whether the file ends here without a line end, so perhaps in the middle of a word. */
  readonly isOpen: boolean;
}

/** What stands between two prompts. */
export interface Reply {
  /** The router that the prompt names. */
  readonly host?: string;
  /** What the form of the prompt proves. */
  readonly system?: RouterSystem;
  readonly lines: Line[];
}

/* eslint-disable no-control-regex -- Terminals' control codes are the subject. */
const ESCAPE = /\x1b(?:\[[\d;?]{0,20}[A-Za-z]|\][^\x07\n]{0,200}\x07|[=>]|\([A-Z])/g;
/** A pager's mark, and whatever rubs it out. */
const PAGER = /<?-{2,4} ?\(?more(?: \d{1,3}%)?\)? ?-{2,4}>?(?:[ \x08]|\^H|\r(?![\r\n])){0,400}/gi;
const CONTROL = /[\x00-\x08\x0e-\x1f\x7f\u200b]/g;
/* eslint-enable no-control-regex */
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,:]\d{1,9})?`;
/** What a terminal's logger, or a mail's quoting, puts before each line. */
const MARGIN = new RegExp(
  String.raw`^(?:\[[\w ./:-]{0,24}${CLOCK}[\w +:-]{0,12}\]:? ?|(?:[\d/-]{8,10}[ T])?${CLOCK}Z?:?(?: |$)|(?:>(?: |$)){1,5})`,
);
const SYSLOG = /%[A-Z][\w-]{1,40}-\d-\w{1,40} ?:/;
const PROMPT =
  /^(?<card>\w{0,4}\/[\w/]{1,20}:)?(?:[\w.-]{1,64}@)?(?<host>[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,254})(?::[~/][^ #$]{0,200})?(?:\([\w-]{1,40}\))?[#>$]/u;
/** A host name may hold a `#`, and then its LSP starts as a prompt does. */
const LSP_HEADING = /^\S+\.[\da-f]{2}-[\da-f]{2}\b/i;

export function splitSession({ name: file, text }: Source): Reply[] {
  const shown = text
    .replace(ESCAPE, "")
    .replace(PAGER, "")
    .replace(/\r{2,9}\n/g, "\n");
  const replies: Reply[] = [{ lines: [] }];
  const walker = new LineWalker(shown);
  while (walker.advance()) {
    const content = withBackspacesApplied(walker.text).replace(CONTROL, "").replace(/\s+/g, " ").trim();
    const bare = content.replace(MARGIN, "");
    if (bare === "" || SYSLOG.test(bare)) {
      continue;
    }
    const prompt = PROMPT.exec(bare)?.groups;
    if (prompt && !LSP_HEADING.test(bare)) {
      replies.push({ host: prompt.host, system: prompt.card ? "iosxr" : undefined, lines: [] });
    } else {
      const isOpen = walker.end === shown.length;
      replies[replies.length - 1].lines.push({ text: bare, file, line: walker.number, isOpen });
    }
  }
  return replies.filter(({ lines }) => lines.length > 0);
}

function withBackspacesApplied(text: string): string {
  if (!text.includes("\b")) {
    return text;
  }
  const kept: string[] = [];
  for (const char of text) {
    if (char === "\b") {
      kept.pop();
    } else {
      kept.push(char);
    }
  }
  return kept.join("");
}
