import { renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseEnv } from "node:util";
import type { DemoUser } from "../auth/authenticator.ts";
import { newSecret } from "../init/env-text.ts";
import { SetupError } from "../wire/errors.ts";
import { createDemoDatabase } from "./create-demo-database.ts";
import { DemoFolder } from "./demo-folder.ts";
import { DEMO_USERS } from "./demo-people.ts";
import { type PackagedFile, packagedTools, readPackaged } from "./packaged-shop.ts";

export interface Demo {
  directory: string;
  demoUsers: DemoUser[];
  /** What was set aside because the packaged shop changed, in words. */
  notices: string[];
}

const DEFAULT_DIRECTORY = ".louver/demo";

const DATABASE = "shop.db";
const DATABASE_URL = `sqlite:${DATABASE}`;
const JOURNALS = [`${DATABASE}-wal`, `${DATABASE}-shm`, `${DATABASE}-journal`];

/** Makes whatever the folder lacks of the example shop, and keeps what has been edited there. */
export async function prepareDemo(directory: string = DEFAULT_DIRECTORY): Promise<Demo> {
  const folder = new DemoFolder(resolve(directory));
  const secret = ensureSecret(folder);
  const notices = [
    ...followFile(folder, "policy.yaml"),
    ...followFile(folder, "louver.config.ts"),
    ...packagedTools().flatMap((file) => followFile(folder, file)),
    ...(await followSchema(folder, secret)),
  ];
  return { directory: folder.directory, demoUsers: DEMO_USERS, notices };
}

function ensureSecret(folder: DemoFolder): string {
  if (!folder.has(".env")) folder.write(".env", `LOUVER_DATABASE_URL=${DATABASE_URL}\nLOUVER_SECRET=${newSecret()}\n`);
  const settings: Record<string, string | undefined> = { ...parseEnv(folder.read(".env")) };
  if (settings.LOUVER_DATABASE_URL === DATABASE_URL && settings.LOUVER_SECRET) return settings.LOUVER_SECRET;
  throw new SetupError(
    `${folder.path(".env")} must set LOUVER_SECRET, and LOUVER_DATABASE_URL=${DATABASE_URL}: the demo lets anyone sign in, ` +
      "so it serves only its own database. For yours, use `louver init`.",
  );
}

/** The copy is the user's to edit, until the packaged file itself changes. */
function followFile(folder: DemoFolder, file: PackagedFile): string[] {
  const packaged = readPackaged(file);
  const present = folder.has(file) ? folder.read(file) : undefined;
  if (present !== undefined && folder.wasMadeFrom(file, packaged)) return [];
  const isEdited = present !== undefined && present !== packaged && !folder.wasMadeFrom(file, present);
  const aside = isEdited ? folder.setAside(file) : undefined;
  folder.write(file, packaged);
  folder.noteMadeFrom(file, packaged);
  return aside ? [`The example's ${file} has changed. Your edited copy is now in ${aside}.`] : [];
}

/** The database is built out of sight and moved into place, so one that is there is whole. */
async function followSchema(folder: DemoFolder, secret: string): Promise<string[]> {
  const schema = readPackaged("schema.sql");
  if (folder.has(DATABASE) && folder.wasMadeFrom("schema.sql", schema)) return [];
  const draft = join(folder.scratch(), DATABASE);
  await createDemoDatabase(draft, secret);
  const aside = folder.has(DATABASE) ? folder.setAside(DATABASE, ...JOURNALS) : undefined;
  // SQLite would replay a deleted database's journal into the new one.
  for (const journal of JOURNALS) rmSync(folder.path(journal), { force: true });
  folder.noteMadeFrom("schema.sql", schema);
  renameSync(draft, folder.path(DATABASE));
  return aside ? [`The example shop's tables have changed, so it was made anew. The old database is in ${aside}.`] : [];
}
