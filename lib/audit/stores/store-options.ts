import { z } from "zod";
import { SetupError } from "../../wire/errors.ts";

/** The name of the project's own log. */
export const OWN_STORE = "database";

export const STORE_NAME = /^[a-z\d][\w.-]{0,63}$/i;
export const STORE_NAME_RULE = "up to 64 letters, digits, dots, dashes and underscores";

export const storeName = z.string().regex(STORE_NAME, `Use ${STORE_NAME_RULE}`);

/** A config is not type-checked when it runs, and a misspelt limit must not pass for none. */
export function checkOptions<Options>(maker: string, schema: z.ZodType<Options>, options: unknown): Options {
  const { data, error } = schema.safeParse(options);
  if (!error) return data;
  const faults = error.issues.map(({ path, message }) => [...path, message].join(": "));
  throw new SetupError(`${maker}(): ${faults.join("; ")}.`);
}
