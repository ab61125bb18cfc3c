import { Command } from "commander";
import { rangeWarnings } from "../language/warnings.js";
import { check, type TargetCheck, titleOf, verdictOf } from "../report/check.js";
import { count, thousands } from "../text/phrases.js";
import { EXIT, type ExitCode } from "./exit.js";
import { FileError, loadProblem, showDiagnostics, showFileError } from "./files.js";
import { jsonOption } from "./options.js";
import { paint, print, printJson, table } from "./terminal.js";

interface FileReport {
  readonly file: string;
  readonly status: "met" | "unmet" | "error";
  readonly targets: readonly TargetCheck[];
}

const EXIT_BY_STATUS: Record<FileReport["status"], ExitCode> = {
  met: EXIT.ok,
  unmet: EXIT.unmet,
  error: EXIT.badInput,
};

export const checkCommand = new Command("check")
  .description("say whether each target is met by the weights as written")
  .argument("<files...>", ".ispp files, or - for standard input")
  .addOption(jsonOption())
  .action(async (paths: string[], { json }: { json?: boolean }) => {
    const files: FileReport[] = [];
    for (const path of paths) {
      const report = await checkFile(path);
      files.push(report);
      if (!json && report.status !== "error") {
        print(reportText(report));
      }
    }
    if (json) {
      printJson({ met: files.every(({ status }) => status === "met"), files });
    }
    process.exitCode = files.reduce(
      (worst: number, { status }) => Math.max(worst, EXIT_BY_STATUS[status]),
      EXIT.ok,
    );
  });

async function checkFile(path: string): Promise<FileReport> {
  try {
    const { file, problem } = await loadProblem(path);
    showDiagnostics(rangeWarnings(problem), file);
    const targets = check(problem);
    return { file, status: targets.every(({ met }) => met) ? "met" : "unmet", targets };
  } catch (error) {
    if (!(error instanceof FileError)) {
      throw error;
    }
    showFileError(error);
    return { file: error.where.file, status: "error", targets: [] };
  }
}

function reportText({ file, targets }: FileReport): string {
  const met = targets.filter((target) => target.met).length;
  const rows = targets.map((target) => [
    target.met ? paint.green("✓") : paint.red("✗"),
    `line ${target.line}`,
    titleOf(target),
    verdictOf(target),
  ]);
  const tally =
    targets.length === 0 ? "no targets" : `${thousands(met)} of ${count(targets.length, "target")} met`;
  return [`${paint.bold(file)}: ${tally}`, ...table(rows, "llll")].join("\n");
}
