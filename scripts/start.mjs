// Solves an example in the terminal, then opens it in VS Code with the extension loaded.
import { execFileSync, spawnSync } from "node:child_process";

const example = "examples/first-route.ispp";

console.log(`\n$ ispp solve ${example}`);
execFileSync(process.execPath, ["dist/cli.js", "solve", example], { stdio: "inherit" });

// Through a shell, because on Windows `code` is a batch file.
const opened = spawnSync(`code --extensionDevelopmentPath="${process.cwd()}" examples ${example}`, {
  shell: true,
  stdio: "ignore",
});
if (opened.status === 0) {
  console.log('\nVS Code is opening the example. Run "ISPP: Solve" there.');
} else {
  console.log(
    '\nTo use the editor: in VS Code, run "Extensions: Install from VSIX…" and choose ispp.vsix in this folder.',
  );
  console.log(`Then open ${example} and run "ISPP: Solve".`);
}
