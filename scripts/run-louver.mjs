/**
 * Runs a `louver` command in this process, with the flags that npm passed on.
 * @param {string} command
 * @param {() => Promise<unknown>} loadMain
 * @returns {Promise<void>}
 */
export async function runLouver(command, loadMain) {
  // Stopping npm ends only the shell that it runs a script in, which would leave the server holding its port.
  const shell = process.ppid;
  setInterval(() => {
    if (process.ppid !== shell) process.kill(process.pid, "SIGTERM");
  }, 500).unref();
  process.argv.splice(2, 0, command);
  await loadMain();
}
