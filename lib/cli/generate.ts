import { resolve } from "node:path";
import type { Command } from "commander";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";
import { projectDirectory } from "./project-option.ts";

interface ViewsOptions {
  output: string;
  role?: string;
  check?: boolean;
}

export function registerGenerateCommand(program: Command): void {
  const generate = program.command("generate").description("write code from the database and the policy");
  generate
    .command("views")
    .description("write a TypeScript module of Zod schemas and types for each model")
    .option("--output <folder>", "where to write, from the project's folder", "generated/views")
    .option("--role <role>", "only what this role gets, as it gets it")
    .option("--check", "write nothing, and fail if a file is stale, missing or left over")
    .action(runViews);
}

async function runViews({ output, role, check }: ViewsOptions, command: Command): Promise<void> {
  const { generateViews } = await import("../project/generate/generate-views.ts");
  const { compareGenerated, writeGenerated } = await import("../project/generate/write-generated.ts");
  const project = projectDirectory(command);
  const directory = resolve(project, output);
  const files = await generateViews(project, role);
  const differences = check ? compareGenerated(directory, files) : writeGenerated(directory, files);
  if (differences.length === 0) {
    process.stdout.write(`${directory} is up to date.\n`);
  } else if (check) {
    const lines = differences.map(({ file, state }) => `  ${file} is ${state}`);
    throw new SetupError([`${directory} is out of date. Run this command without --check.`, ...lines].join("\n"));
  } else {
    const removed = differences.filter(({ state }) => state === "left over").length;
    const removal = removed > 0 ? `, and removed ${removed} left over` : "";
    process.stdout.write(`Wrote ${counted(differences.length - removed, "file")} in ${directory}${removal}.\n`);
  }
}
