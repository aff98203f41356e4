import { inspect } from "node:util";
import { DatabaseFault } from "../db/fault.ts";
import { isJsonObject } from "../views/json.ts";
import { LouverError, SetupError } from "../wire/errors.ts";

/** Prints the cause and ends the process, whatever is still open. LOUVER_DEBUG=1 prints the stack trace instead. */
export async function exitWithFailure(error: unknown): Promise<never> {
  await new Promise((flushed) => process.stderr.write(`${describeFailure(error)}\n`, flushed));
  process.exit(1);
}

function describeFailure(error: unknown): string {
  if (process.env.LOUVER_DEBUG === "1") return inspect(error);
  if (error instanceof SetupError) return error.message;
  if (error instanceof LouverError) return [error.message, ...fieldFaults(error)].join("\n");
  if (error instanceof DatabaseFault) {
    return `The database failed a statement: ${error.kind.replace("_", " ")} (${error.code}).`;
  }
  return `${error instanceof Error ? error.message : String(error)}\nSet LOUVER_DEBUG=1 to see where this happened.`;
}

function fieldFaults({ message, details }: LouverError): string[] {
  const faults = isJsonObject(details.fields) ? Object.entries(details.fields) : [];
  return faults.filter(([, fault]) => !message.includes(String(fault))).map(([field, fault]) => `  ${field}: ${fault}`);
}
