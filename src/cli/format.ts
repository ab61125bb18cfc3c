import { Command } from "commander";
import { applyEdits } from "../language/edits.js";
import { formatEdits } from "../language/format.js";
import { analyze } from "../language/parse.js";
import { encode } from "../text/encoding.js";
import { EXIT, type ExitCode } from "./exit.js";
import {
  displayName,
  FileError,
  inFile,
  readText,
  rewrite,
  showDiagnostics,
  showFileError,
  writeOutput,
} from "./files.js";
import { tell } from "./terminal.js";

export const formatCommand = new Command("format")
  .description("align the columns of .ispp files, in place")
  .argument("<files...>", ".ispp files, or - to format standard input to standard output")
  .option("--check", "change nothing, and exit with 1 if a file is not formatted")
  .action(async (paths: string[], { check = false }: { check?: boolean }) => {
    let worst: number = EXIT.ok;
    for (const path of paths) {
      const code = await formatFile(path, check).catch((error: unknown) => {
        if (!(error instanceof FileError)) {
          throw error;
        }
        showFileError(error);
        return EXIT.badInput;
      });
      worst = Math.max(worst, code);
    }
    process.exitCode = worst;
  });

/** Broken lines are reported and left alone. They do not keep the rest from being formatted. */
async function formatFile(path: string, check: boolean): Promise<ExitCode> {
  const source = await readText(path);
  const { trees, diagnostics } = analyze(source.text);
  showDiagnostics(diagnostics, displayName(path));
  const edits = formatEdits(source.text, trees);
  if (check) {
    if (edits.length > 0) {
      tell("error", "The file is not formatted. Run `ispp format`.", {
        file: displayName(path),
        line: edits[0].line,
      });
    }
  } else if (path === "-" || edits.length > 0) {
    const content = await inFile(path, () => encode(applyEdits(source.text, edits), source));
    await (path === "-" ? writeOutput(path, content) : rewrite(path, source, content));
  }
  return diagnostics.length > 0 ? EXIT.badInput : check && edits.length > 0 ? EXIT.unmet : EXIT.ok;
}
