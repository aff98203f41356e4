import { ENGINES } from "../../support/databases.ts";

export const IS_FULL = process.env.LOUVER_TEST_FAULTS === "full";

export const SEED = Number(process.env.LOUVER_TEST_SEED ?? 1);

/** Where Louver's own tables are: beside the user's, or in a second database of the same engine. */
export const MODES = ["shared", "separate"] as const;
export type Mode = (typeof MODES)[number];

export const SETUPS = ENGINES.flatMap((engine) => MODES.map((mode) => ({ engine, mode })));

/** `few` under `npm test`, and `full` under `npm run test:faults`. */
export function rounds(few: number, full: number): number[] {
  return Array.from({ length: IS_FULL ? full : few }, (_, at) => at);
}
