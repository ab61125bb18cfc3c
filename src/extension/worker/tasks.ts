// Everything that may take long. It runs in a worker thread, which the extension can end at any moment.

import { analyze, parse } from "../../language/parse.js";
import type { Problem } from "../../problem/problem.js";
import type { Solution } from "../../problem/solution.js";
import { progressText } from "../../problem/summary.js";
import { solve, type SolveOptions } from "../../solver/solve.js";
import { InputError } from "../../text/input-error.js";
import type { ErrorView, NetworkView } from "../messages.js";
import { networkView } from "./network-view.js";

export type Report = (progress: string) => void;

/** There is no network if there are errors. */
export interface Drawing {
  readonly errors: readonly ErrorView[];
  readonly network?: NetworkView;
}

export const tasks = {
  draw(text: string): Drawing {
    const analysis = analyze(text);
    const errors = analysis.diagnostics.filter(({ severity }) => severity === "error");
    return errors.length > 0 ? { errors } : { errors, network: networkView(analysis) };
  },

  solve(
    { text, ...options }: { text: string } & Omit<SolveOptions, "onProgress">,
    report: Report,
  ): Promise<Solution> {
    return solve(problemIn(text), { ...options, onProgress: (progress) => report(progressText(progress)) });
  },
};

export type Tasks = typeof tasks;

/** What the worker posts back. */
export type Reply =
  | { readonly type: "progress"; readonly text: string }
  | { readonly type: "done"; readonly output: unknown }
  | { readonly type: "failed"; readonly message: string; readonly line?: number };

function problemIn(text: string): Problem {
  const { problem, diagnostics } = parse(text);
  if (!problem) throw new InputError(diagnostics[0].message, diagnostics[0].line);
  return problem;
}
