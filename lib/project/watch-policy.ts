import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Services } from "../operations/context.ts";
import { reloadPolicy } from "../operations/policy/reload-policy.ts";
import { describeForLog } from "../operations/safe-errors.ts";
import { SetupError } from "../wire/errors.ts";
import { readIfPresent } from "./read-project.ts";

export const POLL_MS = 500;
/** A faulty file is tried again now and then, since it may be waiting for a migration to add its column. */
const POLLS_BETWEEN_RETRIES = 20;

/** The file's text, or why there is none. */
type Reading = { text: string; problem?: undefined } | { text?: undefined; problem: string };

/**
 * Follows the policy file. It reads the file rather than waiting for events, which editors' renames, network
 * drives and Kubernetes' swapped links all defeat.
 */
export class PolicyWatcher {
  private readonly services: Services;
  private readonly file: string;
  private readonly path: string;
  private lastRead: Reading;
  private lastTried: Reading;
  private pollsSinceTried = 0;
  private catchingUp?: Promise<void>;

  constructor(services: Services, directory: string) {
    const { file, text } = services.currentPolicy().source;
    this.services = services;
    this.file = file;
    this.path = join(directory, file);
    this.lastRead = { text };
    this.lastTried = { text };
  }

  /** Acts only on what two polls in a row have read: half a file may be a valid policy that lacks its scopes. */
  async poll(): Promise<void> {
    const reading = this.read();
    const isSettled = isSame(reading, this.lastRead);
    this.lastRead = reading;
    this.pollsSinceTried += 1;
    const isRetryDue = this.services.policies.fault() !== undefined && this.pollsSinceTried >= POLLS_BETWEEN_RETRIES;
    if (!isSettled || (isSame(reading, this.lastTried) && !isRetryDue)) return;
    this.lastTried = reading;
    this.pollsSinceTried = 0;
    const problem = reading.text === undefined ? reading.problem : await this.apply(reading.text);
    if (problem !== undefined) this.report(problem);
  }

  /** Takes up the file as it is now, for a process that does not poll. Only a change costs the wait for a second reading. */
  catchUp(): Promise<void> {
    this.catchingUp ??= this.pollUntilSettled().finally(() => {
      this.catchingUp = undefined;
    });
    return this.catchingUp;
  }

  private async pollUntilSettled(): Promise<void> {
    await this.poll();
    if (isSame(this.lastRead, this.lastTried)) return;
    await pause(POLL_MS);
    await this.poll();
  }

  private read(): Reading {
    try {
      const text = readIfPresent(this.path);
      return text === undefined ? { problem: `${this.file} is missing.` } : { text };
    } catch (error) {
      return { problem: error instanceof Error ? error.message : String(error) };
    }
  }

  /** Gives the problem, if there is one. */
  private async apply(text: string): Promise<string | undefined> {
    const { logger } = this.services;
    try {
      await reloadPolicy(this.services, { file: this.file, text });
      logger.info({ policy_version: this.services.currentPolicy().version }, "The policy was reloaded");
      return undefined;
    } catch (error) {
      if (error instanceof SetupError) return error.message;
      logger.error(describeForLog(error), "The changed policy could not be checked against the database");
      return `${this.file} could not be checked against the database. Louver keeps trying.`;
    }
  }

  private report(problem: string): void {
    const { logger, policies } = this.services;
    if (policies.fault()?.message !== problem) logger.error({ fault: problem }, "The last good policy stays in force");
    policies.noteFault(problem);
  }
}

function isSame(left: Reading, right: Reading): boolean {
  return left.text === right.text && left.problem === right.problem;
}
