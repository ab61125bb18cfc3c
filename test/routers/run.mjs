// Runs the tests on real routers, in a sandbox with processes, mounts and a network of its own.
// The kernel removes all of that when this process ends, however it ends, so the tests need not.
import { spawnSync } from "node:child_process";
import { canInstall, install, missingPackages } from "./install.mjs";

const SANDBOX = ["--pdeathsig=KILL", "unshare", "--kill-child", "--pid", "--mount-proc", "--net"];

/** Hides the machine's own namespaces, sockets and FRR configuration behind empty folders. */
const PREPARE = "mount -t tmpfs lab /run && mount -t tmpfs lab /etc/frr && ip link set lo up";

function refuse(need) {
  console.error(`The router tests did not run: they need ${need}.`);
  process.exit(1);
}

if (process.platform !== "linux") {
  refuse("Linux, for its network namespaces");
}
if (process.getuid() !== 0) {
  refuse("root, to make network namespaces. Try `sudo node test/routers/run.mjs`");
}
const trial = spawnSync("setpriv", [...SANDBOX, "true"], { encoding: "utf8" });
if (trial.status !== 0) {
  const cause = trial.error?.message ?? trial.stderr.trim();
  refuse(`util-linux and the right to make namespaces, which a container may lack (${cause})`);
}
const missing = missingPackages();
if (missing.length > 0) {
  if (!canInstall()) {
    refuse(`${missing.join(" and ")}, and there is no apt-get to install with`);
  }
  console.log(`Installing ${missing.join(" and ")}`);
  install(missing);
}

const vitest = [process.execPath, "node_modules/vitest/vitest.mjs", "run", "--project=routers", "--bail=1"];
// The shell stays as the first process, since that one must reap orphans.
const shell = ["sh", "-c", `${PREPARE} && "$@"; exit $?`, "sh"];
const { status } = spawnSync("setpriv", [...SANDBOX, ...shell, ...vitest, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, ISPP_ROUTER_SANDBOX: "1" },
});
process.exitCode = status ?? 1;
