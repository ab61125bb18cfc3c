// Junos: `show ospf database detail` or `extensive`.

import { IP } from "../addresses.js";
import type { Findings, Listing } from "../findings.js";
import type { Line } from "../session.js";
import { addLsa, hasBody, type Lsa, newLsa } from "./lsa.js";

const AREA = new RegExp(`^OSPF(3)? (?:link state )?database, area (${IP})$`, "i");
const HEADER = new RegExp(
  String.raw`^(\w+) ?(\*)? ?(${IP}) (${IP}) (0x[\da-f]{8}) (\d+) 0x[\da-f]+ 0x[\da-f]+ (\d+)$`,
);
const LINK = new RegExp(String.raw`^id (${IP}), data (${IP}), type (\w+)`, "i");
const COST = /^(?:Topology count: \d+, Default metric:|TOS count \d+, TOS 0 metric) (\d{1,5})$/;
const MASK = new RegExp(`^mask (${IP})$`);
const ATTACHED = new RegExp(`^attached router (${IP})$`);
const TYPES: Partial<Record<string, Lsa["type"]>> = { Router: "router", Network: "network" };

export function readOspfJunos(lines: readonly Line[], findings: Findings): void {
  const read: { listing: Listing; lsas: Lsa[] }[] = [];
  let vrf: string | undefined;
  let isVersion3 = false;
  let lsa: Lsa | undefined;
  const startListing = (area: string | undefined, line: Line): void => {
    read.push({ listing: findings.addListing({ kind: "ospf", vrf, area }, line), lsas: [] });
  };

  for (const line of lines) {
    vrf = /^Instance: (\S+)$/.exec(line.text)?.[1] ?? vrf;
    const area = AREA.exec(line.text);
    const header = isVersion3 ? null : HEADER.exec(line.text);
    if (area) {
      isVersion3 = area.at(1) !== undefined;
      lsa = undefined;
      startListing(area[2], line);
    } else if (header) {
      if (read.length === 0) {
        startListing(undefined, line);
      }
      const { listing, lsas } = read[read.length - 1];
      const [, word, own, id, advertiser, sequence, age, length] = header;
      const type = Object.hasOwn(TYPES, word) ? TYPES[word] : "other";
      lsa = { ...newLsa(line), type, id, advertiser, sequence, age: Number(age), length: Number(length) };
      lsas.push(lsa);
      if (own) {
        listing.source = advertiser;
        listing.system = "junos";
      }
    } else if (lsa) {
      readBody(lsa, line);
    }
  }
  for (const { listing, lsas } of read) {
    if (lsas.some(hasBody)) {
      lsas.forEach((each) => addLsa(listing, each));
    }
  }
}

function readBody(lsa: Lsa, line: Line): void {
  const { text } = line;
  const linkCount = /^bits 0x[\da-f]+, link count (\d{1,9})$/.exec(text);
  if (linkCount) {
    lsa.linkCount ??= Number(linkCount[1]);
  }
  const link = LINK.exec(text);
  if (link) {
    lsa.links.push({ id: link[1], data: link[2], type: link[3], place: line });
  }
  const cost = COST.exec(text);
  const last = lsa.links.at(-1);
  if (cost && last && last.cost === undefined) {
    last.cost = Number(cost[1]);
    last.place = line;
  }
  lsa.mask ??= MASK.exec(text)?.[1];
  const attached = ATTACHED.exec(text);
  if (attached) {
    lsa.attached.push({ router: attached[1], place: line });
  }
}
