import type { Migration } from "../db/state/migration.ts";
import { accountsMigration } from "./migration.ts";
import { peopleMigration } from "./people/migration.ts";
import { signInMigration } from "./sign-in-migration.ts";

export const AUTH_MIGRATIONS: Migration[] = [accountsMigration, peopleMigration, signInMigration];
