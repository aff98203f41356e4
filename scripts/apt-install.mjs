import { run } from "./checkout.mjs";

let hasFreshLists = false;

/**
 * Installs Debian packages, which only root may do.
 * @param {string[]} packages
 * @returns {boolean} whether it succeeded
 */
export function aptInstall(packages) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (!hasFreshLists) hasFreshLists = run("apt-get", ["update", "-qq"], { env });
  return run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], { env });
}
