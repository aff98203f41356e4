import type { Command } from "commander";
import type { InitResult } from "../init/init-project.ts";
import type { Sensitivity } from "../init/sensitivity.ts";
import { counted } from "./counted.ts";
import { projectDirectory } from "./project-option.ts";

const ENV_OUTCOMES: Record<InitResult["env"], string> = {
  created: "Wrote .env, with the database's URL and a new secret. Keep it out of git.",
  extended: "Added the missing settings to .env. Keep it out of git.",
  unchanged: "Left .env as it was: it has every setting.",
};

export function registerInitCommand(program: Command): void {
  program
    .command("init")
    .description("write policy.yaml and .env for a database, overwriting nothing")
    .argument(
      "<database-url>",
      "postgres://user:password@host/name, mysql://user:password@host/name, or the path of a SQLite file",
    )
    .action(async (databaseUrl: string, _options: unknown, command: Command) => {
      const { initProject } = await import("../init/init-project.ts");
      const directory = projectDirectory(command);
      const result = await initProject({ databaseUrl, directory, workingDirectory: process.cwd() });
      const place = directory === process.cwd() ? "" : `, in ${directory}`;
      process.stdout.write(`${[...summary(result), "", ...nextSteps(place)].join("\n")}\n`);
      for (const warning of warnings(result, databaseUrl)) process.stderr.write(`Warning: ${warning}\n`);
    });
}

function summary({ models, env }: InitResult): string[] {
  const fields = models.flatMap((model) => model.fields);
  const columnsOf = (sensitivity: Sensitivity): string =>
    counted(fields.filter((field) => field.sensitivity === sensitivity).length, "column");
  return [
    `Wrote policy.yaml, with the roles admin and viewer over ${counted(models.length, "model")}.`,
    `  Denied to both, as likely secrets: ${columnsOf("secret")}`,
    `  Masked for viewer, as likely personal data: ${columnsOf("personal")}`,
    "  Editors complete and check it from policy.schema.json, beside it.",
    ENV_OUTCOMES[env],
  ];
}

function nextSteps(place: string): string[] {
  return [
    `Next${place}:`,
    "  1. Read policy.yaml: what it denies and masks was guessed from column names.",
    '  2. Run "louver serve", and open the link that it prints to create the first user.',
  ];
}

function warnings({ isEnvShared }: InitResult, databaseUrl: string): string[] {
  const found = isEnvShared ? ['other accounts on this machine can read .env. "chmod 600 .env" stops that.'] : [];
  if (process.env.LOUVER_DATABASE_URL && process.env.LOUVER_DATABASE_URL !== databaseUrl) {
    found.push("LOUVER_DATABASE_URL is set to another URL in this shell, and the shell wins over .env.");
  }
  return found;
}
