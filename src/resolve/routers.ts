import type { Routers } from "../problem/routers.js";
import type { Draft } from "./draft.js";

export function resolveRouters({ settings, systems, lans, options }: Draft): Routers {
  const ports = new Map<number, string[]>();
  for (const [link, written] of options) {
    if (written.ports) {
      ports.set(
        link,
        written.ports.map(({ text }) => text),
      );
    }
  }
  return { protocol: settings.protocol, systems, lans, ports };
}
