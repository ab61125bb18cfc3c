import { Command, Option } from "commander";
import { IMPORT_FORMATS, type ImportFormat } from "../formats/names.js";
import { print } from "../language/print.js";
import { displayName, FileError, inFile, readText, refuseToOverwrite, writeOutput } from "./files.js";
import { examples, outputOption } from "./options.js";
import { tell } from "./terminal.js";

interface Flags {
  readonly output?: string;
  readonly format?: ImportFormat;
  readonly weight?: string;
  readonly directed?: boolean;
  readonly undirected?: boolean;
  readonly nodes?: string;
}

export const importCommand = new Command("import")
  .description("turn a network file into .ispp text")
  .argument("<file>", "the network, or - for standard input")
  .addOption(outputOption("the text"))
  .addOption(
    new Option("--format <format>", "by default, recognised from the content").choices(
      Object.keys(IMPORT_FORMATS),
    ),
  )
  .option("--weight <field>", 'the field that holds the weight, or "none"')
  .addOption(new Option("--directed", "make every link one-way").conflicts("undirected"))
  .option("--undirected", "make every link two-way")
  .option("--nodes <file>", "a table with labels or positions of nodes")
  .addHelpText("after", examples("ispp import links.csv --weight cost --undirected -o network.ispp"))
  .action(async (path: string, { output = "-", format, weight, directed, undirected, nodes }: Flags) => {
    const [{ readNetwork }, { NodeTableError }] = await Promise.all([
      import("../formats/import.js"),
      import("../formats/table/node-table.js"),
    ]);
    await refuseToOverwrite(output, [path, nodes]);
    const { text } = await readText(path);
    const nodeTable = nodes === undefined ? undefined : (await readText(nodes)).text;
    const { network, notes } = await inFile(path, () => {
      try {
        return readNetwork(text, { format, weight, directed: undirected ? false : directed, nodeTable });
      } catch (error) {
        if (error instanceof NodeTableError) {
          throw new FileError({ file: displayName(nodes ?? path), line: error.line }, error.message);
        }
        throw error;
      }
    });
    for (const { severity, message, line } of notes) {
      tell(severity, message, { file: displayName(path), line });
    }
    await writeOutput(output, print(network));
  });
