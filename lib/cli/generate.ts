import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import type { GeneratedTools } from "../project/generate/generate-tools.ts";
import { SetupError } from "../wire/errors.ts";
import { counted } from "./counted.ts";
import { projectDirectory } from "./project-option.ts";

interface ViewsOptions {
  output: string;
  role?: string;
  check?: boolean;
}

interface ToolsOptions {
  output: string;
  role?: string;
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
  generate
    .command("tools")
    .description("write typed custom tools for each model, as starting points; it overwrites nothing")
    .argument("[models...]", "only these models")
    .option("--output <folder>", "where to write, from the project's folder", "tools")
    .option("--role <role>", "only the models, fields and writes that this role has")
    .action(runTools);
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

async function runTools(models: string[], { output, role }: ToolsOptions, command: Command): Promise<void> {
  const { generateTools } = await import("../project/generate/generate-tools.ts");
  const project = projectDirectory(command);
  const directory = resolve(project, output);
  const generated = await generateTools(project, { directory, models, role });
  const { written, kept, wroteIndex } = generated;
  const lines = [
    `Wrote ${counted(written.length + Number(wroteIndex), "file")} in ${directory}.`,
    ...written.map(({ file, tools }) => `  ${file}: ${tools.join(", ")}`),
    ...kept.map((file) => `  ${file} was there already, and is unchanged`),
    ...nextSteps(generated, relative(project, join(directory, "index.js")), role),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

function nextSteps({ written, wroteIndex }: GeneratedTools, index: string, role = "<role>"): string[] {
  const [first] = written;
  if (!first) return [];
  const specifier = (isAbsolute(index) || index.startsWith(`..${sep}`) ? index : `./${index}`).replaceAll(sep, "/");
  const wiring = wroteIndex
    ? [
        "Add the tools to louver.config.ts:",
        '  import { defineConfig } from "louver";',
        `  import { tools } from ${JSON.stringify(specifier)};`,
        "  export default defineConfig({ tools });",
      ]
    : [
        "index.ts is unchanged. Add the new tools to it, and so to `tools` in louver.config.ts:",
        ...written.map(({ importLine }) => `  ${importLine}`),
        `  export const tools = [/* what it has */ ${written.map(({ exported }) => `...${exported}`).join(", ")}];`,
      ];
  const granting = ["roles:", `  ${role}:`, `    tools: [${first.tools.join(", ")}]`].map((line) => `  ${line}`);
  return ["", ...wiring, "", "Then name those that each role may run in policy.yaml, and restart Louver:", ...granting];
}
