import { InvalidArgumentError, Option } from "commander";
import { readNumber } from "../text/numbers.js";

export const jsonOption = (): Option => new Option("--json", "print the result as JSON");

export const outputOption = (what: string): Option =>
  new Option("-o, --output <file>", `write ${what} to this file`);

export function timeLimitOption(description: string): Option {
  return new Option("--time-limit <seconds>", description).argParser((text) => {
    const seconds = readNumber(text);
    if (!(seconds > 0)) throw new InvalidArgumentError("Give a number of seconds above 0.");
    return seconds;
  });
}
