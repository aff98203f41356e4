import { run } from "./checkout.mjs";

/**
 * Installs Debian packages, which only root may do.
 * @param {string[]} packages
 * @returns {boolean} whether it succeeded
 */
export function aptInstall(packages) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  return run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], { env });
}
