import type { Engine } from "../test/support/databases.ts";

/** The engines for which the benchmarks can generate their data. */
export const ENGINES: readonly Engine[] = ["sqlite", "postgres"];
