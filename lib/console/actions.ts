import type { Accounts } from "../auth/accounts.ts";
import type { RunContext } from "../operations/context.ts";
import { describeModel, describeView, getRecord, queryRecords } from "../operations/index.ts";

export interface ActionHelpers {
  accounts: Accounts;
}

/** An action validates its own input, checks the caller's role and audits itself, as every operation does. */
export type ConsoleAction = (context: RunContext, input: unknown, helpers: ActionHelpers) => Promise<unknown>;

/** Everything that a page or a server action can ask of the server. */
export const CONSOLE_ACTIONS = {
  describeModel,
  describeView,
  queryRecords,
  getRecord,
} satisfies Record<string, ConsoleAction>;

export type ConsoleActionName = keyof typeof CONSOLE_ACTIONS;
