// IS-IS databases as text: their headings, each LSP's first line, and the totals that show them to be whole.

import type { RouterSystem } from "../../../problem/routers.js";
import { count } from "../../../text/phrases.js";
import { SYSTEM_ID } from "../addresses.js";
import { type Advert, type Findings, type Listing, newAdvert, type Scope } from "../findings.js";
import type { Line } from "../session.js";
import { LspBody } from "./lsp-body.js";

const PROCESSES: readonly (readonly [RouterSystem, RegExp])[] = [
  ["frr", /^Area (?<process>\S+):$/],
  ["ios", /^Tag (?<process>\S+):$/],
  ["nxos", /^IS-IS Process: (?<process>\S+) LSP database VRF: (?<vrf>\S+)$/],
  ["eos", /^IS-IS Instance: (?<process>\S+) VRF: (?<vrf>\S+)$/],
];
const LEVELS: readonly (readonly [RouterSystem | undefined, RegExp])[] = [
  ["frr", /^IS-IS Level-(?<level>[12]) link-state database:$/],
  ["junos", /^IS-IS level (?<level>[12]) link-state database:$/],
  ["ios", /^IS-IS Level-(?<level>[12]) Link State Database:$/],
  ["iosxr", /^IS-IS (?<process>\S+) \(Level-(?<level>[12])\) Link State Database:?$/],
  [undefined, /^IS-IS Level[- ](?<level>[12]) (?:Link State Database$|LSP )/],
];

const LSP_ID = String.raw`^(?<id>\S.{0,254}?)\.(?<circuit>[\da-fA-F]{2})-(?<fragment>[\da-fA-F]{2})`;
const HEX = String.raw`0x[\da-fA-F]{1,8}`;
const HEADERS = [
  // FRR, which has a length before the sequence number, and Cisco. A withdrawn LSP has its time in brackets.
  String.raw` ?(?<own>\*)? ?(?:\d+ )?(?<sequence>${HEX}) ${HEX} (?<life>\(?\d+|\*)[ \d/*()]{0,24} [01]/[01]/(?<overload>[01])(?:/\d)?$`,
  // Junos
  String.raw` Sequence: (?<sequence>${HEX}), Checksum: ${HEX}, Lifetime: (?<life>\d+) secs`,
  // EOS
  String.raw` (?:[HU] )?(?<sequence>\d+) \d+ (?<life>\d+) (?:\d+ )?L[12] (?:(?<systemId>${SYSTEM_ID})\S+ )?<(?<flags>[^>]{0,80})>`,
].map((rest) => new RegExp(LSP_ID + rest));
const ANY_HEADER = new RegExp(String.raw`${LSP_ID}(?:[ *]{1,3}(?:\d|Sequence)|[ *]{0,3}$)`);
const TOTAL = /^(?:Total (?:Level-[12] )?LSP count: )?(\d+) (?:LSPs?$|Local Level|\(L1)/;

interface Section {
  readonly listing: Listing;
  readonly bodies: LspBody[];
  total?: number;
  /** The LSPs whose closing line was seen, where the layout has one. */
  readonly closed: Set<Advert>;
  isExtensive?: boolean;
}

export function readIsis(lines: readonly Line[], findings: Findings): void {
  const sections: Section[] = [];
  let owner: Partial<Scope> & { system?: RouterSystem } = {};
  let body: LspBody | undefined;
  const startSection = (line: Line, scope: Partial<Scope>, system?: RouterSystem): Section => {
    const listing = findings.addListing(
      { kind: "isis", process: owner.process, vrf: owner.vrf, ...scope },
      line,
    );
    listing.system = system ?? owner.system;
    sections.push({ listing, bodies: [], closed: new Set() });
    return sections[sections.length - 1];
  };

  for (const line of lines) {
    const process = firstMatch(PROCESSES, line.text);
    const level = firstMatch(LEVELS, line.text);
    const header = headerOf(line.text);
    const section = sections.at(-1);
    if (process) {
      const { process: name, vrf } = process.fields;
      owner = { process: name === "null" ? undefined : name, vrf, system: process.system };
      body = undefined;
    } else if (level) {
      if (level.system && level.system !== owner.system) {
        owner = {};
      }
      const scope = {
        level: level.fields.level === "1" ? 1 : 2,
        process: level.fields.process ?? owner.process,
      } as const;
      startSection(line, scope, level.system);
      body = undefined;
    } else if (header) {
      body = addLsp(section ?? startSection(line, {}), header, line);
    } else if (section && body && ANY_HEADER.test(line.text) && !/^[\w -]+: /.test(line.text)) {
      // What follows belongs to an LSP that cannot be told, and must not join the one before.
      section.listing.fault = `the heading of an LSP, on line ${line.line}, is damaged`;
      body = undefined;
    } else if (section && TOTAL.test(line.text)) {
      section.total ??= Number(TOTAL.exec(line.text)?.[1]);
      body = undefined;
    } else if (section && body) {
      section.isExtensive ||= line.text.startsWith("Header: LSP ID");
      if (/^(Digest Offset|No queued transmissions|Queued transmissions|Transmission)/.test(line.text)) {
        section.closed.add(body.advert);
      }
      body.read(line);
    }
  }
  sections.forEach((section) => finish(section, findings));
  warnOfBareHeading(sections.at(-1), findings);
}

type Fields = Partial<Record<string, string>>;

function firstMatch(
  patterns: readonly (readonly [RouterSystem | undefined, RegExp])[],
  text: string,
): { system?: RouterSystem; fields: Fields } | undefined {
  const found = patterns.find(([, pattern]) => pattern.test(text));
  return found && { system: found[0], fields: found[1].exec(text)?.groups ?? {} };
}

function headerOf(text: string): Fields | undefined {
  return HEADERS.find((header) => header.test(text))?.exec(text)?.groups;
}

function addLsp({ listing, bodies }: Section, header: Fields, line: Line): LspBody {
  const { id = "", life = "", flags = "", systemId } = header;
  const circuit = header.circuit?.toLowerCase();
  const advert: Advert = {
    ...newAdvert(id, circuit !== "00", line),
    circuit,
    systemId,
    fragment: header.fragment,
    sequence: Number(header.sequence),
    isWithdrawn: life === "0" || life.startsWith("("),
    isOverloaded: header.overload === "1" || /overload/i.test(flags),
  };
  if (header.own) {
    listing.source = id;
  }
  const body = new LspBody(advert, listing.system === "frr");
  bodies.push(body);
  return body;
}

/** Junos heads a level that it does not run, and the others do not. */
function warnOfBareHeading(last: Section | undefined, findings: Findings): void {
  if (!last || last.total !== undefined || last.listing.adverts.length > 0) {
    return;
  }
  const { bodies, listing } = last;
  if (bodies.length === 1 || (bodies.length === 0 && listing.system !== "junos")) {
    findings.tell("warning", "Nothing follows this heading, so the dump may be cut short.", listing.place);
  }
}

function finish(section: Section, findings: Findings): void {
  const { listing, bodies, total, closed } = section;
  const { system, place } = listing;
  if (bodies.every(({ isEmpty }) => isEmpty)) {
    return;
  }
  for (const { advert } of bodies) {
    listing.adverts.push(advert);
  }
  const last = bodies[bodies.length - 1];
  if (total !== undefined && total !== bodies.length) {
    listing.fault = `it declares ${count(total, "LSP")} and lists ${bodies.length}`;
  } else if (total === undefined && (system === "frr" || system === "iosxr")) {
    listing.fault = "the count of LSPs that ends it is missing";
  } else if (
    (closed.size > 0 || section.isExtensive) &&
    !closed.has(last.advert) &&
    !last.advert.isWithdrawn
  ) {
    last.advert.fault = "lacks its last line";
  }
  if (system === "junos" && !section.isExtensive) {
    const fact =
      "Junos shows overloaded routers and narrow metrics only under `show isis database extensive`, so none were marked.";
    findings.tell("note", fact, place);
  }
}
