import { parentPort } from "node:worker_threads";
import { InputError } from "../../text/input-error.js";
import { type Reply, type Report, type Tasks, tasks } from "./tasks.js";

const reply = (message: Reply): void => parentPort?.postMessage(message);

async function perform({ name, input }: { name: keyof Tasks; input: never }): Promise<void> {
  const report: Report = (text) => reply({ type: "progress", text });
  try {
    reply({ type: "done", output: await tasks[name](input, report) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ type: "failed", message: error.message, line: error.line });
  }
}

parentPort?.on("message", (request: Parameters<typeof perform>[0]) => void perform(request));
