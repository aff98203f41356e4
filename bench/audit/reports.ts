// Each prints a Markdown table, and gives whether all of its figures are within their limit.
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { medianTimes } from "../scale/measure.ts";
import { FORMATS, type Options } from "./options.ts";
import { peakMemory } from "./peak-memory.ts";
import type { Log } from "./prepare-log.ts";
import { questionsFor } from "./questions.ts";
import { AUDITOR } from "./shop.ts";

export const HIGHEST_RATIO = 2;
export const MOST_MEGABYTES = 300;
const WARM_UP_ROUNDS = 5;

export async function reportTimes(small: Log, large: Log, rounds: number): Promise<boolean> {
  const [few, many] = [questionsFor(small), questionsFor(large)];
  const tasks = [...few, ...many].map(({ ask }) => ask);
  const times = await medianTimes(tasks, rounds, WARM_UP_ROUNDS);
  printHead(["Question", "Records found", `${sizeOf(small)} (ms)`, `${sizeOf(large)} (ms)`, "Ratio"]);
  const ratios = few.map(({ subject, found, ask }, index) => {
    const twin = many[index];
    const [baseline = Number.NaN, measured = Number.NaN] = [times.get(ask), twin && times.get(twin.ask)];
    const figures = [baseline, measured, measured / baseline].map((value) => value.toFixed(2));
    printRow([subject, found === twin?.found ? found : `${found}, then ${twin?.found}`, ...figures]);
    return measured / baseline;
  });
  return ratios.every((ratio) => ratio <= HIGHEST_RATIO);
}

export async function reportMemory(logs: Log[], parts: Options["parts"]): Promise<boolean> {
  const chosen = (["verify", ...FORMATS] as const).filter((part) => parts.includes(part));
  if (chosen.length === 0) return true;
  printHead(["Command", "Records", "Its process (MB)", "Its children (MB)", "Together (MB)", "Seconds", "File (MB)"]);
  let isWithinLimit = true;
  for (const part of chosen) {
    for (const log of logs) {
      const file = join(log.directory, `export.${part}`);
      const args = part === "verify" ? ["verify"] : ["export", "--format", part, "--output", file, "--as", AUDITOR];
      rmSync(file, { force: true });
      const { command, children, seconds } = await peakMemory(["audit", ...args], log.directory);
      const written = part === "verify" ? "" : Math.round(statSync(file).size / 1e6);
      rmSync(file, { force: true });
      const together = children.reduce((sum, peak) => sum + peak, command);
      const peaks = [Math.round(command), children.map(Math.round).join(" + ") || "none", Math.round(together)];
      printRow([part === "verify" ? part : `export, ${part}`, sizeOf(log), ...peaks, Math.round(seconds), written]);
      isWithinLimit &&= together < MOST_MEGABYTES;
    }
  }
  return isWithinLimit;
}

function sizeOf({ size }: Log): string {
  return size.toLocaleString("en-US");
}

function printHead(names: string[]): void {
  console.log();
  printRow(names);
  console.log(`|---${"|--:".repeat(names.length - 1)}|`);
}

function printRow(cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
