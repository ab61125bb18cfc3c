import type { Solution } from "../report/solution.js";
import { BestSoFar } from "./best-so-far.js";
import type { NetworkView } from "./messages.js";
import type { TaskRunner } from "./task-runner.js";
import type { tasks, TaskWorkers } from "./worker/tasks.js";

interface Steps {
  /** Undefined if the text has errors. */
  draw(): Promise<NetworkView | undefined>;
  keep(solution?: Solution, network?: NetworkView): Promise<Solution | undefined>;
}

/** Stop ends the solver's thread, which may be deep in HiGHS. Another thread then explains its best answer so far. */
export async function solveOrConclude(
  runner: TaskRunner,
  workers: TaskWorkers,
  input: Parameters<typeof tasks.solve>[0],
  steps: Steps,
): Promise<Solution | undefined> {
  const best = new BestSoFar();
  let network: NetworkView | undefined;
  const title = (): string => (network?.trips ? "Fitting" : "Solving");
  const solving = runner.run(title, async (options) => {
    network = await steps.draw();
    const onInterim = (interim: unknown): void => best.take(interim);
    return network && steps.keep(await workers.run("solve", input, { ...options, onInterim }), network);
  });
  const turn = runner.started;
  const solution = await solving;
  const soFar = best.final();
  const isReplaced = runner.started !== turn;
  if (solution || !soFar || isReplaced || runner.failure.length > 0) {
    return solution;
  }
  // A second Stop must not lose the answer, so this takes no signal.
  return runner.run("Stopping", async () => {
    const concluded = await workers.run("conclude", { ...input, soFar });
    return runner.started === turn + 1 ? steps.keep(concluded, network) : undefined;
  });
}
