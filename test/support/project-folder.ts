import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const TEST_SECRET = "a-secret-for-tests-0123456789abcdef";

export interface TempFolder {
  path: string;
  remove(): void;
}

export function tempFolder(files: Record<string, string> = {}): TempFolder {
  const path = mkdtempSync(join(tmpdir(), "louver-project-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text);
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export function projectFolder(databaseUrl: string, policy: string): TempFolder {
  return tempFolder({
    "policy.yaml": policy,
    ".env": `LOUVER_DATABASE_URL="${databaseUrl}"\nLOUVER_SECRET=${TEST_SECRET}\n`,
  });
}
