import type { Session } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import type { JsonObject, JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Commit } from "../audited.ts";
import type { RunContext, Services } from "../context.ts";
import type { Trail } from "../trail.ts";
import { type Claim, claimOf } from "./claim.ts";
import { type FoundKey, findKey, insertKey, storeReply, type UsedKey } from "./key-store.ts";

/** One request's key. On a context, it makes the request's operation run once, or give the reply of the time that it did. */
export class IdempotencyKey {
  /** The audit record of the earlier write, once its reply has been given in place of a new one. */
  replayOf: string | undefined;
  private readonly services: Services;
  private readonly claim: Claim;
  /** Operations inside the request's own, or after it, such as a tool's side effects, are not the key's concern. */
  private isTaken = false;
  private wasClaimed = false;

  /** `request` is all that tells this request from another. */
  constructor(context: RunContext, key: string, request: JsonValue) {
    this.services = context.services;
    this.claim = claimOf(context, key, request);
  }

  async runOnce<Result>(
    trail: Trail,
    commit: Commit,
    work: (trail: Trail, commit: Commit) => Promise<Result> | Result,
  ): Promise<Result> {
    if (this.isTaken) return work(trail, commit);
    this.isTaken = true;
    this.wasClaimed = false;
    const earlier = await findKey(this.services, this.claim.id);
    if (earlier) return this.replay(trail, earlier) as Result;
    try {
      return await work(trail, this.claiming(commit, { ...this.claim, auditId: trail.entry.id }));
    } catch (error) {
      // A twin that committed meanwhile fails this one: at the key, or sooner, as when it has deleted the record.
      const twin = this.wasClaimed ? undefined : await findKey(this.services, this.claim.id);
      if (twin) return this.replay(trail, twin) as Result;
      this.isTaken = false;
      throw error;
    }
  }

  /** The key goes in first, so that a twin waits there and has run none of the write. */
  private claiming(commit: Commit, key: UsedKey): Commit {
    return (write, replyOf) =>
      commit(async (session) => {
        await this.insert(session, key);
        const result = await write(session);
        await storeReply(this.services, session, key, replyOf ? replyOf(result) : result);
        return result;
      });
  }

  private async insert(session: Session, key: UsedKey): Promise<void> {
    try {
      await insertKey(this.services, session, key);
      this.wasClaimed = true;
    } catch (error) {
      if (!(error instanceof DatabaseFault && ["unique", "locked"].includes(error.kind))) throw error;
      throw stillRunning();
    }
  }

  private replay(trail: Trail, { requestDigest, accessDigest, auditId, reply, standing }: FoundKey): JsonValue {
    if (requestDigest !== this.claim.requestDigest) {
      const message = "This Idempotency-Key was used for a different request.";
      throw conflict("other_request", message, "Give each new request a key of its own.");
    }
    if (standing === "unsettled") throw stillRunning();
    if (standing === "unknown") {
      const message = "The request with this Idempotency-Key was cut off, and its outcome is unknown.";
      throw conflict("outcome_unknown", message, "Read the record, and use a new key if it must be sent again.");
    }
    trail.entry.action = "replay";
    trail.noteInputs({ replay_of: auditId });
    if (accessDigest !== this.claim.accessDigest || reply === undefined) {
      const message = "This request has already run. Your role or the policy has changed, so its reply is withheld.";
      throw conflict("reply_withheld", message, "Read the record to see how it stands.", { audit_id: auditId });
    }
    this.replayOf = auditId;
    return reply;
  }
}

function stillRunning(): LouverError {
  const message = "A request with this Idempotency-Key is still running.";
  return conflict("in_progress", message, "Send it again shortly.", { retry_after_seconds: 1 });
}

function conflict(idempotency: string, problem: string, hint: string, details: JsonObject = {}): LouverError {
  return new LouverError("CONFLICT", problem, { idempotency, hint, ...details });
}
