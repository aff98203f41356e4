import { resolve } from "node:path";
import type { Command } from "commander";
import type { Project } from "../project/open-project.ts";

/** The folder named by `--dir`, which every command takes, else the current one. */
export function projectDirectory(command: Command): string {
  return resolve(command.optsWithGlobals<{ dir?: string }>().dir ?? ".");
}

export async function withProject<Result>(
  command: Command,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  // Loaded on demand, so that `--help` and a mistyped flag answer at once.
  const { openProject } = await import("../project/open-project.ts");
  const project = await openProject(projectDirectory(command));
  try {
    return await work(project);
  } finally {
    await project.close();
  }
}
