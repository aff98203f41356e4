// Runs the built `louver` command, as a user would. `npm run build` must have run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const BUILT_COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export interface CommandOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string;
  /** Another copy of the command, such as an installed one. */
  command?: string;
}

export interface CommandResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface ServerProcess {
  url: string;
  /** What it has printed so far. */
  output: { stdout: string; stderr: string };
  stop(signal?: NodeJS.Signals): Promise<CommandResult>;
}

function launch(args: string[], { cwd, env, stdin, command = BUILT_COMMAND }: CommandOptions) {
  // The developer's own settings must not point a test at a real database.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(LOUVER_|DATABASE_URL$|NODE_ENV$)/.test(name));
  const childEnv = { ...Object.fromEntries(inherited), ...env } as NodeJS.ProcessEnv;
  const child = spawn(process.execPath, [command, ...args], { cwd, env: childEnv });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  child.stdin.end(stdin);
  const killChild = () => child.kill("SIGKILL");
  process.once("exit", killChild);
  const ended = once(child, "close").then(([code]): CommandResult => {
    process.off("exit", killChild);
    return { code, ...output };
  });
  return { child, output, ended };
}

export function runCommand(args: string[], options: CommandOptions = {}): Promise<CommandResult> {
  return launch(args, options).ended;
}

/** Gives the command's standard output, and throws if it fails. */
export async function mustRun(args: string[], options: CommandOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await runCommand(args, options);
  if (code !== 0) throw new Error(`louver ${args.join(" ")} exited with ${code}:\n${stderr}`);
  return stdout;
}

/** Starts `serve` or `demo`, and waits for the address that it prints. */
export function startCommand(args: string[], options: CommandOptions = {}): Promise<ServerProcess> {
  const { child, output, ended } = launch(args, options);
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  return new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const url = /running at (\S+)\n/.exec(output.stdout)?.[1];
      if (url) resolve({ url, output, stop });
    });
    ended.then(({ code, stderr }) => reject(new Error(`louver ${args.join(" ")} exited with ${code}:\n${stderr}`)));
  });
}
