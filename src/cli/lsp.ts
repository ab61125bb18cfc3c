import { Command } from "commander";

export const lspCommand = new Command("lsp")
  .description("run the language server, for any editor")
  .option("--stdio", "speak over standard input and output, which is the only way")
  .option("--clientProcessId <pid>", "end when this process does")
  .action(async () => (await import("../server/stdio.js")).serveStdio());
