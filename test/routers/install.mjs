// Installs FRR and iproute2 from Debian's packages, without FRR's service.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";

/** Debian's packages ask this program whether they may start a service. 101 means no. */
const POLICY = "/usr/sbin/policy-rc.d";

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

function aptGet(...args) {
  execFileSync("apt-get", ["-qq", "-o", "DPkg::Lock::Timeout=300", ...args], {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}

function withoutStartingServices(action) {
  if (existsSync(POLICY)) {
    action();
    return;
  }
  writeFileSync(POLICY, "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  try {
    action();
  } finally {
    rmSync(POLICY);
  }
}

/** The package enables itself for the next boot. A machine has systemd, the older scripts, or both. */
function disableService() {
  // A machine's own policy may have let it start.
  succeeds("service", "frr", "stop");
  succeeds("systemctl", "disable", "frr");
  succeeds("update-rc.d", "frr", "disable");
}

export function missingPackages() {
  const hasFrr = existsSync("/usr/lib/frr/zebra");
  const hasIp = succeeds("ip", "-Version");
  return [...(hasFrr ? [] : ["frr"]), ...(hasIp ? [] : ["iproute2"])];
}

export const canInstall = () => succeeds("apt-get", "--version");

/** An FRR that was here before keeps its service as it is. */
export function install(packages) {
  aptGet("update");
  try {
    withoutStartingServices(() => aptGet("install", "--yes", "--no-install-recommends", ...packages));
  } finally {
    if (packages.includes("frr")) {
      disableService();
    }
  }
}
