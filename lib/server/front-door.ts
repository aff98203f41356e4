import type { IncomingMessage, ServerResponse } from "node:http";
import type { RequestHandler } from "../http/create-api.ts";
import { failureBody } from "../http/failure.ts";
import { sendError } from "../http/reply.ts";
import { setHttpsHeaders, setSecurityHeaders } from "../http/security-headers.ts";
import type { Services } from "../operations/context.ts";
import { LouverError } from "../wire/errors.ts";
import { answerProbe, assertDatabasesAnswer, isProbe } from "./probes.ts";

/** Takes every request, from before the server is ready until it has drained. */
export class FrontDoor {
  private readonly services: Services;
  private readonly isHttps: boolean;
  private handler: RequestHandler | undefined;
  private isDraining = false;

  constructor(services: Services, publicUrl: string) {
    this.services = services;
    this.isHttps = publicUrl.startsWith("https:");
  }

  open(handler: RequestHandler): void {
    this.handler = handler;
  }

  /** Readiness fails from now on. Other requests are still answered, on connections that are then closed. */
  beginDrain(): void {
    this.isDraining = true;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    setSecurityHeaders(response);
    if (this.isHttps) setHttpsHeaders(response);
    response.setHeader("Cache-Control", "no-store");
    if (this.isDraining) response.setHeader("Connection", "close");
    try {
      if (isProbe(request)) await answerProbe(request, response, () => this.assertReady());
      else await this.startedHandler()(request, response);
    } catch (error) {
      const body = failureBody(this.services.logger, error, crypto.randomUUID());
      if (response.headersSent) response.destroy();
      else sendError(response, body);
    }
  }

  private async assertReady(): Promise<void> {
    if (this.isDraining) throw new LouverError("UNAVAILABLE", "Louver is stopping.");
    this.startedHandler();
    if (this.services.schema.outdated) throw new LouverError("UNAVAILABLE", this.services.schema.outdated);
    await assertDatabasesAnswer(this.services.database);
  }

  private startedHandler(): RequestHandler {
    if (this.handler) return this.handler;
    throw new LouverError("UNAVAILABLE", "Louver is starting. Try again in a moment.", { retry_after_seconds: 1 });
  }
}
