import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "../db/open-database.ts";
import type { Catalogue } from "../policy/catalogue.ts";
import { policySchemaText } from "../policy/json-schema/policy-json-schema.ts";
import { loadPolicy } from "../policy/load-policy.ts";
import { makeFolder } from "../project/make-folder.ts";
import { SetupError } from "../wire/errors.ts";
import { type DraftModel, draftModels } from "./draft-models.ts";
import { envAddition } from "./env-text.ts";
import { policyText, SCHEMA_FILE } from "./policy-text.ts";
import { meansSameDatabase, urlForProject } from "./url-for-project.ts";

export interface InitRequest {
  databaseUrl: string;
  /** The project's folder, which need not exist yet. */
  directory: string;
  /** Where a relative SQLite path in `databaseUrl` starts from. */
  workingDirectory: string;
}

export interface InitResult {
  models: DraftModel[];
  env: "created" | "extended" | "unchanged";
  /** Whether other accounts on this machine can read `.env`, as they may one that was there before. */
  isEnvShared: boolean;
}

/** Writes `policy.yaml`, its schema and `.env` for a database, which it only reads. Every check comes before the first write. */
export async function initProject({ databaseUrl, directory, workingDirectory }: InitRequest): Promise<InitResult> {
  const policyFile = join(directory, "policy.yaml");
  const envFile = join(directory, ".env");
  const schemaFile = join(directory, SCHEMA_FILE);
  if (existsSync(policyFile)) {
    throw new SetupError(`${policyFile} already exists, and init overwrites nothing. Move it, or use another --dir.`);
  }

  const catalogue = await readCatalogue(databaseUrl, workingDirectory);
  const models = draftModels(catalogue);
  const text = policyText(models);
  loadPolicy({ file: "policy.yaml", text }, catalogue);

  const url = urlForProject(databaseUrl, workingDirectory, directory);
  const existing = existsSync(envFile) ? readFileSync(envFile, "utf8").replace(/^\uFEFF/, "") : undefined;
  const addition = envAddition(existing ?? "", url, (found) => meansSameDatabase(found, url, directory));

  makeFolder(directory);
  writeFileSync(policyFile, text, { flag: "wx" });
  try {
    if (!existsSync(schemaFile)) writeFileSync(schemaFile, policySchemaText(), { flag: "wx" });
    if (addition !== "") appendFileSync(envFile, addition, { mode: 0o600 });
  } catch (error) {
    rmSync(policyFile);
    throw error;
  }
  return {
    models,
    env: existing === undefined ? "created" : addition === "" ? "unchanged" : "extended",
    isEnvShared: process.platform !== "win32" && (statSync(envFile).mode & 0o044) !== 0,
  };
}

async function readCatalogue(databaseUrl: string, baseDirectory: string): Promise<Catalogue> {
  const database = await openDatabase(databaseUrl, { baseDirectory });
  const catalogue = await database.readCatalogue().finally(() => database.close());
  if (catalogue.tables.length > 0) return catalogue;
  throw new SetupError(
    "The database has no tables or views that this account can read. Check its name and privileges.",
  );
}
