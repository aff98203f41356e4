import { randomBytes } from "node:crypto";
import { parseEnv } from "node:util";
import { SetupError } from "../wire/errors.ts";

export function newSecret(): string {
  return randomBytes(32).toString("hex");
}

/** The lines that give `.env` the settings that it lacks. Empty when it has them all. */
export function envAddition(existing: string, databaseUrl: string, isSameDatabase: (url: string) => boolean): string {
  const settings: Record<string, string | undefined> = { ...parseEnv(existing) };
  if (settings.LOUVER_DATABASE_URL && !isSameDatabase(settings.LOUVER_DATABASE_URL)) {
    throw new SetupError(
      "The .env here already sets LOUVER_DATABASE_URL to another database. Remove that line, or use another folder with --dir.",
    );
  }
  const presentUrl = settings.LOUVER_DATABASE_URL || settings.DATABASE_URL;
  const lines = [];
  if (!presentUrl || !isSameDatabase(presentUrl)) lines.push(envLine("LOUVER_DATABASE_URL", databaseUrl));
  if (!settings.LOUVER_SECRET) {
    lines.push(
      "# Keep this secret, and keep a copy: hashes and sealed audit values depend on it.",
      envLine("LOUVER_SECRET", newSecret()),
    );
  }
  if (lines.length === 0) return "";
  return `${existing === "" || existing.endsWith("\n") ? "" : "\n"}${lines.join("\n")}\n`;
}

/** The format has no escapes, so this takes the first kind of quote that reads back as the value. */
function envLine(key: string, value: string): string {
  const quotes = [...(/^[\w.:/@%+=,-]+$/.test(value) ? [""] : []), "'", '"', "`"];
  const line = quotes
    .map((quote) => `${key}=${quote}${value}${quote}`)
    .find((candidate) => new Map(Object.entries(parseEnv(candidate))).get(key) === value);
  if (line === undefined)
    throw new SetupError(`A .env file can't hold this ${key}, as it has every kind of quote in it.`);
  return line;
}
