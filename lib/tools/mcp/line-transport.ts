import { createInterface, type Interface } from "node:readline";
import type { Readable } from "node:stream";
import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  type Transport,
} from "@modelcontextprotocol/server";
import { LouverError } from "../../wire/errors.ts";
import { readMessage } from "./read-message.ts";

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
  private lines?: Interface;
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
    this.lines = createInterface({ input: this.input, terminal: false });
    this.lines.on("line", (line) => line.trim() !== "" && this.receive(line));
    this.lines.on("close", () => {
      this.hasEnded = true;
      this.settleIfDone();
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    await this.write(`${JSON.stringify(message)}\n`);
    if (!("method" in message)) this.unanswered.delete(message.id);
    this.settleIfDone();
  }

  /** Takes no more requests. */
  stopReading(): void {
    this.lines?.close();
  }

  async close(): Promise<void> {
    this.stopReading();
    this.settle();
    this.onclose?.();
  }

  private receive(line: string): void {
    let message: JSONRPCMessage;
    try {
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
