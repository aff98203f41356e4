import { Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../../test/support/databases.ts";
import { ENGINES } from "../engines.ts";

export const FORMATS = ["csv", "jsonl", "parquet"] as const;
const PARTS = ["prepare", "queries", "verify", ...FORMATS] as const;

export interface Options {
  engine: Engine[];
  parts: (typeof PARTS)[number][];
  records?: number;
  rounds: number;
  keep?: string;
}

export function readOptions(args: string[]): Options {
  return new Command("npm run bench:audit --")
    .addOption(new Option("--engine <names...>", "the engines").choices(ENGINES).default(ENGINES))
    .addOption(
      new Option("--parts <names...>", "what to measure; prepare only makes the logs").choices(PARTS).default(PARTS),
    )
    .option("--records <number>", "the larger log's size, in place of each engine's own", atLeast(10_000))
    .option("--rounds <number>", "the rounds that count", atLeast(1), 50)
    .option("--keep <folder>", "keep the databases here, and use those already here")
    .parse(args, { from: "user" })
    .opts<Options>();
}

function atLeast(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
  };
}
