/** `mysql` stands for MySQL and MariaDB alike. */
const EVERY_ENGINE = ["sqlite", "postgres", "mysql"] as const;
export type Engine = (typeof EVERY_ENGINE)[number];

/** The engines of this run: those that LOUVER_TEST_ENGINES lists, else the usual ones. */
export const ENGINES: readonly Engine[] = process.env.LOUVER_TEST_ENGINES
  ? process.env.LOUVER_TEST_ENGINES.split(",").map(engineNamed)
  : ["sqlite", "postgres"];

function engineNamed(name: string): Engine {
  const engine = EVERY_ENGINE.find((known) => known === name.trim());
  if (!engine) throw new Error(`LOUVER_TEST_ENGINES names "${name}", which is none of ${EVERY_ENGINE.join(", ")}.`);
  return engine;
}
