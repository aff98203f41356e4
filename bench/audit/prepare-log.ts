import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openProject, type Project } from "../../lib/project/open-project.ts";
import { TEST_SECRET } from "../../test/support/project-folder.ts";
import { fillLog } from "./fill-log.ts";
import { type Loader, postgresLoader, sqliteLoader } from "./loaders.ts";
import { AUDITOR, DDL, POLICY } from "./shop.ts";

export interface Log {
  size: number;
  directory: string;
  project: Project;
}

/** A project in `home` whose log has that many records, on SQLite unless given a server. A finished one is used again. */
export async function prepareLog(home: string, size: number, postgresUrl?: string): Promise<Log> {
  const engine = postgresUrl ? "postgres" : "sqlite";
  const name = `${engine}_${size}`;
  const directory = join(home, name);
  const file = join(directory, "shop.db");
  const url = postgresUrl ? new URL(name, postgresUrl).href : file;
  const finishedMark = join(directory, "finished");
  const isFinished = existsSync(finishedMark);
  if (!isFinished) rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  writeFileSync(join(directory, "policy.yaml"), POLICY);
  writeFileSync(join(directory, ".env"), `LOUVER_DATABASE_URL="${url}"\nLOUVER_SECRET=${TEST_SECRET}\n`);
  if (isFinished) return { size, directory, project: await openProject(directory, {}) };

  console.error(`${engine}: preparing ${size.toLocaleString("en-US")} records…`);
  const started = performance.now();
  if (postgresUrl) await createDatabase(postgresUrl, name);
  await build(directory, size, postgresUrl ? await postgresLoader(url) : sqliteLoader(file));
  writeFileSync(finishedMark, "");
  console.error(`  ready after ${Math.round((performance.now() - started) / 1000)} s`);
  return { size, directory, project: await openProject(directory, {}) };
}

async function createDatabase(serverUrl: string, name: string): Promise<void> {
  const server = await postgresLoader(serverUrl);
  await server.run(`drop database if exists ${name}`);
  await server.run(`create database ${name}`);
  await server.close();
}

async function build(directory: string, size: number, loader: Loader): Promise<void> {
  try {
    await loader.run(DDL);
    const project = await openProject(directory, {});
    try {
      await project.accounts.addUser({ email: AUDITOR, password: crypto.randomUUID(), roles: ["auditor"] });
      await fillLog(project.services, loader, size);
    } finally {
      await project.close();
    }
  } finally {
    await loader.close();
  }
}
