import { once } from "node:events";
import type * as vscode from "vscode";
import { applyChanges } from "../language/edits.js";
import type { Method } from "../problem/problem.js";
import type { Comparison, SideEffects, Solution } from "../report/solution.js";
import { InputError } from "../text/input-error.js";
import type { TaskOptions } from "../threads/workers.js";
import type { ErrorView, Freshness, NetworkView } from "./messages.js";
import { withProgress } from "./progress.js";
import { tidies, timeLimit } from "./settings.js";
import type { TaskWorkers } from "./worker/tasks.js";

/** A solution and the text that it belongs to. */
export interface Result {
  readonly text: string;
  readonly network: NetworkView;
  readonly solution: Solution;
}

/** What is worth keeping across a reload of the window. */
export interface Snapshot extends Pick<Session, "sideEffects" | "method" | "comparison"> {
  readonly result?: Omit<Result, "network">;
}

/** Always the same array, so that the panel is not told of a change where there is none. */
const NO_ERRORS: readonly ErrorView[] = [];

/** What the extension knows about one open .ispp document. */
export class Session {
  result?: Result;
  /** The routes that the result would move. */
  sideEffects?: SideEffects;
  /** Chosen in the panel, in place of the file's own. */
  method?: Method;
  comparison?: { readonly text: string; readonly methods: readonly Comparison[] };
  /** Progress in words, while a long task runs. */
  busy?: string;
  private failure = NO_ERRORS;
  private syntaxErrors = NO_ERRORS;
  private lastGoodNetwork?: NetworkView;
  private appliedText?: string;
  private drawing?: { readonly text: string; readonly done: Promise<NetworkView | undefined> };
  private readonly lifetime = new AbortController();
  private runningTask?: AbortController;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly workers: TaskWorkers,
    private readonly changed: (session: Session) => void,
  ) {}

  get errors(): readonly ErrorView[] {
    return this.syntaxErrors.length > 0 ? this.syntaxErrors : this.failure;
  }

  /** Texts are compared, not versions, so that an undo makes a result current again. */
  get freshness(): Freshness {
    const text = this.document.getText();
    if (text === this.result?.text) {
      return "current";
    }
    return text === this.appliedText ? "applied" : "stale";
  }

  /** A result is shown on the network that was solved. Otherwise the picture follows the text. */
  get network(): NetworkView | undefined {
    return this.freshness === "stale" ? this.lastGoodNetwork : this.result?.network;
  }

  edited(): void {
    this.failure = NO_ERRORS;
    this.changed(this);
  }

  /** Brings the picture up to date with the text. One drawing runs at a time, so fast typing does not pile them up. */
  async draw(): Promise<void> {
    await this.drawing?.done.catch(() => undefined);
    await this.catchFailure(() => this.drawText(this.document.getText()));
  }

  async solve(): Promise<Solution | undefined> {
    const text = this.document.getText();
    return this.runTask("Solving", async (options) => {
      const network = await this.drawText(text);
      if (!network) {
        return undefined;
      }
      const input = {
        text,
        method: this.method,
        timeLimit: timeLimit(this.document),
        tidy: tidies(this.document),
        explain: true,
      };
      const solution = await this.workers.run("solve", input, options);
      if (solution) {
        await this.keepResult({ text, solution }, options, network);
      }
      return solution;
    });
  }

  async compare(): Promise<readonly Comparison[] | undefined> {
    const text = this.document.getText();
    return this.runTask("Comparing", async (options) => {
      const network = await this.drawText(text);
      if (!network) {
        return undefined;
      }
      const input = { text, timeLimit: timeLimit(this.document) };
      const methods = await this.workers.run("compare", input, options);
      if (methods) {
        this.comparison = { text, methods };
      }
      return methods;
    });
  }

  async findSideEffects(): Promise<void> {
    const { result } = this;
    if (!result || this.busy) {
      return;
    }
    await this.runTask("Comparing all routes", async (options) => {
      const changes = result.solution.changes.map((change) => ({ link: change.link, new: change.new }));
      const found = await this.workers.run("sideEffects", { text: result.text, changes }, options);
      if (this.result === result) {
        this.sideEffects = found;
      }
    });
  }

  get snapshot(): Snapshot {
    const { result, sideEffects, method, comparison } = this;
    return {
      result: result && { text: result.text, solution: result.solution },
      sideEffects,
      method,
      comparison,
    };
  }

  async restore({ result, ...rest }: Snapshot): Promise<void> {
    if (result) {
      await this.catchFailure(() => this.keepResult(result, {}));
    }
    Object.assign(this, rest);
    this.changed(this);
  }

  cancel(): void {
    this.runningTask?.abort();
  }

  dispose(): void {
    this.lifetime.abort();
    this.cancel();
  }

  private async keepResult(
    { text, solution }: Omit<Result, "network">,
    options: TaskOptions,
    drawn?: NetworkView,
  ): Promise<void> {
    let network = drawn;
    const pairs = solution.status === "infeasible" ? solution.conflict.pairs : undefined;
    // The solution may name links that a partial drawing left out, and pairs whose ways were not drawn.
    if (!drawn || drawn.line.length < drawn.linkCount || pairs?.length) {
      const redrawn = await this.workers.run("draw", { text, lines: linesNamedBy(solution), pairs }, options);
      network = redrawn?.network;
    }
    if (!network) {
      return;
    }
    this.result = { text, network, solution };
    this.sideEffects = undefined;
    this.appliedText = applyChanges(text, solution.changes);
  }

  private drawText(text: string): Promise<NetworkView | undefined> {
    if (text !== this.drawing?.text) {
      this.drawing = { text, done: this.startDrawing(text) };
    }
    return this.drawing.done;
  }

  private async startDrawing(text: string): Promise<NetworkView | undefined> {
    const drawn = await this.workers.run("draw", { text }, { signal: this.lifetime.signal });
    if (drawn && text === this.drawing?.text) {
      this.syntaxErrors = drawn.errors.length > 0 ? drawn.errors : NO_ERRORS;
      this.lastGoodNetwork = drawn.network ?? this.lastGoodNetwork;
      this.changed(this);
    }
    return drawn?.network;
  }

  /** Runs one long task at a time, with progress and a way to cancel. */
  private async runTask<Output>(
    title: string,
    task: (options: TaskOptions) => Promise<Output>,
  ): Promise<Output | undefined> {
    this.cancel();
    const controller = new AbortController();
    this.runningTask = controller;
    const setBusy = (busy?: string): void => {
      if (this.runningTask !== controller) {
        return;
      }
      this.busy = busy;
      this.changed(this);
    };
    this.failure = NO_ERRORS;
    setBusy(`${title}…`);
    const output = await withProgress(title, controller, (report) => {
      const onProgress = (text: string): void => {
        report(text);
        setBusy(`${title}… ${text}`);
      };
      // A task may be waiting for a drawing, which goes on after Cancel.
      const cancelled = once(controller.signal, "abort").then(() => undefined);
      return Promise.race([
        cancelled,
        this.catchFailure(() => task({ signal: controller.signal, onProgress })),
      ]);
    });
    setBusy(undefined);
    return output;
  }

  /** Turns an error into a message for the panel. */
  private async catchFailure<Output>(task: () => Promise<Output>): Promise<Output | undefined> {
    try {
      return await task();
    } catch (error) {
      this.failure = [
        { message: (error as Error).message, line: error instanceof InputError ? error.line : undefined },
      ];
      this.changed(this);
      return undefined;
    }
  }
}

function linesNamedBy(solution: Solution): readonly number[] {
  if (solution.status === "infeasible") {
    return solution.conflict.links;
  }
  const chosen = solution.targets.flatMap((target) => target.chosen?.lines ?? []);
  return [...solution.changes.map(({ line }) => line), ...chosen];
}
