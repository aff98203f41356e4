import type { Readable } from "node:stream";
import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  type Transport,
} from "@modelcontextprotocol/server";
import { LouverError } from "../../wire/errors.ts";
import { MAX_BODY_BYTES } from "../../wire/request-json.ts";
import { readMessage } from "./read-message.ts";
import { LineSplitter } from "./split-lines.ts";

const TOO_LONG = `The message is larger than the limit of ${MAX_BODY_BYTES.toLocaleString("en")} bytes.`;

/**
 * The protocol's stdio framing: one message a line. The SDK's own transport rounds long numbers, and drops the replies
 * that are still due when the input ends.
 */
export class LineTransport implements Transport {
  onclose?: () => void;
  onmessage?: (message: JSONRPCMessage) => void;
  private readonly input: Readable;
  private readonly write: (line: string) => Promise<void>;
  private readonly unanswered = new Set<unknown>();
  private readonly lines = new LineSplitter(MAX_BODY_BYTES);
  private hasEnded = false;
  private settle = (): void => undefined;
  /** Settles once the input has ended and each request has its reply. */
  readonly finished = new Promise<void>((resolve) => {
    this.settle = resolve;
  });

  constructor(input: Readable, write: (line: string) => Promise<void>) {
    this.input = input;
    this.write = write;
  }

  async start(): Promise<void> {
    this.input.on("data", this.onData).once("end", () => {
      if (!this.hasEnded) this.receive(this.lines.take());
      this.stopReading();
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    await this.write(`${JSON.stringify(message)}\n`);
    if (!("method" in message)) this.unanswered.delete(message.id);
    this.settleIfDone();
  }

  /** Takes no more requests. */
  stopReading(): void {
    this.input.off("data", this.onData).pause();
    this.hasEnded = true;
    this.settleIfDone();
  }

  async close(): Promise<void> {
    this.stopReading();
    this.settle();
    this.onclose?.();
  }

  private readonly onData = (chunk: Buffer | string): void => {
    for (const line of this.lines.push(Buffer.from(chunk))) this.receive(line);
  };

  private receive(line: string | null): void {
    if (line?.trim() === "") return;
    let message: JSONRPCMessage;
    try {
      if (line === null) throw new LouverError("PAYLOAD_TOO_LARGE", TOO_LONG);
      message = parseJSONRPCMessage(readMessage(line));
    } catch (thrown) {
      const error =
        thrown instanceof LouverError
          ? { code: ProtocolErrorCode.ParseError, message: thrown.message }
          : { code: ProtocolErrorCode.InvalidRequest, message: "This is not a JSON-RPC 2.0 message." };
      void this.send({ jsonrpc: "2.0", error });
      return;
    }
    if ("method" in message && "id" in message) this.unanswered.add(message.id);
    // A cancelled request gets no reply.
    else if ("method" in message && message.method === "notifications/cancelled") {
      this.unanswered.delete(message.params?.requestId);
    }
    this.onmessage?.(message);
  }

  private settleIfDone(): void {
    if (this.hasEnded && this.unanswered.size === 0) this.settle();
  }
}
