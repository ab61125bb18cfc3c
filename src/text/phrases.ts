/** 12345 → "12,345". By hand, because loading Intl would slow every start of the command. */
export function thousands(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 link", "2,126 links". */
export function count(amount: number, noun: string): string {
  return `${thousands(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** "a, b and c", cut short after `most` items. */
export function list(items: readonly string[], conjunction = "and", most = 12): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${thousands(items.length - most)} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** The user's text, made safe to show on one line of a terminal: short, and without control characters. */
export function excerpt(text: string, most = 60): string {
  const short = text.length > most ? `${text.slice(0, most - 1)}…` : text;
  return short.replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The user's names as a list, each in quotes. */
export function quotedList(names: readonly string[], most?: number): string {
  const quoted = names.map((name) => `"${excerpt(name)}"`);
  return list(quoted, "and", most);
}

/** "A → B → C", with the middle of a long route left out. */
export function routeText(nodes: readonly string[], most = 10): string {
  const shown = nodes.length > most ? [...nodes.slice(0, most - 4), "…", ...nodes.slice(-3)] : nodes;
  return shown.map((name) => excerpt(name)).join(" → ");
}

export function linkText({ from, to, twoWay }: { from: string; to: string; twoWay: boolean }): string {
  return `${excerpt(from)} ${twoWay ? "--" : "->"} ${excerpt(to)}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) {
    return `${(milliseconds / 1000).toFixed(1)} s`;
  }
  return `${milliseconds < 1 ? milliseconds.toFixed(1) : Math.round(milliseconds)} ms`;
}
