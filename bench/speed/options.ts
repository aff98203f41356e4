import { Command, Option } from "commander";

export const PARTS = ["requests", "browser", "size", "catalogue", "soak"] as const;

export interface Options {
  engine: "postgres" | "sqlite";
  peer?: "directus";
  parts: (typeof PARTS)[number][];
  seconds: number;
  rounds: number;
  soakMinutes: number;
  keep?: string;
}

export function readOptions(): Options {
  const positive =
    (most: number) =>
    (text: string): number => {
      if (Number(text) > 0 && Number(text) <= most) return Number(text);
      return command.error(`Expected a number above 0 and up to ${most}, not "${text}".`);
    };
  const command: Command = new Command("npm run bench --")
    .addOption(new Option("--engine <name>").choices(["postgres", "sqlite"]).default("postgres"))
    .addOption(new Option("--peer <name>", "also measure this console, on PostgreSQL").choices(["directus"]))
    .addOption(new Option("--parts <names...>", "what to measure").choices(PARTS).default(["requests", "browser"]))
    .option("--seconds <n>", "how long each case runs in a round", positive(60), 2)
    .option("--rounds <n>", "the rounds that count, after one that warms up", positive(20), 3)
    .option("--soak-minutes <n>", "how long the mixed load lasts", positive(60), 10)
    .option("--keep <folder>", "keeps the databases there, for later runs");
  const options = command.parse(process.argv.slice(3), { from: "user" }).opts<Options>();
  if (options.peer && options.engine !== "postgres") command.error("The peer is measured on PostgreSQL only.");
  return options;
}
