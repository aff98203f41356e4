import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { randomPassword } from "../auth/secrets.ts";
import { SetupError } from "../wire/errors.ts";

export interface ChosenPassword {
  password: string;
  /** Nobody knows it yet, so the command must print it. */
  isGenerated: boolean;
}

/** No flag takes the password itself: it would show in the process list and the shell's history. */
export async function choosePassword({ passwordStdin }: { passwordStdin?: boolean }): Promise<ChosenPassword> {
  if (process.stdin.isTTY) return { password: await promptForPassword(), isGenerated: false };
  if (!passwordStdin) return { password: randomPassword(), isGenerated: true };
  const password = (await text(process.stdin)).replace(/\r?\n$/, "");
  // The sign-in page could never send such a password.
  if (/[\r\n]/.test(password)) throw new SetupError("Standard input must hold the password alone, on one line.");
  return { password, isGenerated: false };
}

export function printIfGenerated(chosen: ChosenPassword | undefined): void {
  if (!chosen?.isGenerated) return;
  process.stderr.write("The password follows. It is not shown again.\n");
  process.stdout.write(`${chosen.password}\n`);
}

async function promptForPassword(): Promise<string> {
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw new SetupError("Cancelled. Nothing was changed.");
    return line.value;
  }
  try {
    const password = await ask("Password: ");
    if ((await ask("Password again: ")) !== password)
      throw new SetupError("The passwords differ. Nothing was changed.");
    return password;
  } finally {
    terminal.close();
  }
}
