import { hasMysql } from "../../scripts/mysql.mjs";

/** `mysql` stands for MySQL and MariaDB alike. */
const EVERY_ENGINE = ["sqlite", "postgres", "mysql"] as const;
export type Engine = (typeof EVERY_ENGINE)[number];

/** The engines of this run: those that LOUVER_TEST_ENGINES lists, else all, less MySQL where there is no server for it. */
export const ENGINES: readonly Engine[] = process.env.LOUVER_TEST_ENGINES
  ? process.env.LOUVER_TEST_ENGINES.split(",").map(engineNamed)
  : EVERY_ENGINE.filter((engine) => engine !== "mysql" || hasMysql());

function engineNamed(name: string): Engine {
  const engine = EVERY_ENGINE.find((known) => known === name.trim());
  if (!engine) throw new Error(`LOUVER_TEST_ENGINES names "${name}", which is none of ${EVERY_ENGINE.join(", ")}.`);
  return engine;
}
