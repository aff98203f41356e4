import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../project/make-folder.ts";
import { SetupError } from "../wire/errors.ts";
import type { PackagedFile } from "./packaged-shop.ts";

/** Marks a folder as the demo's own, and notes which packaged files it was made from. */
const STAMPS = ".louver-demo";

/** A working copy of the example shop. */
export class DemoFolder {
  readonly directory: string;

  /** Refuses a folder with anything else in it: the demo replaces files, and lets anyone sign in. */
  constructor(directory: string) {
    this.directory = directory;
    makeFolder(directory);
    if (!this.has(STAMPS) && readdirSync(directory).length > 0) {
      throw new SetupError(`${directory} holds files that are not the demo's. Give --dir a new or empty folder.`);
    }
    makeFolder(this.path(STAMPS));
  }

  path(...names: string[]): string {
    return join(this.directory, ...names);
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** All or nothing, so that an interrupted run leaves no half of a file. */
  write(name: string, text: string): void {
    const draft = this.path(STAMPS, "draft");
    writeFileSync(draft, text, { mode: 0o600 });
    move(draft, this.path(name));
  }

  /** An empty place to work in, cleared of whatever an interrupted run left there. */
  scratch(): string {
    const scratch = this.path(STAMPS, "scratch");
    rmSync(scratch, { recursive: true, force: true });
    mkdirSync(scratch);
    return scratch;
  }

  /** Moves those of the files that exist into a new folder, and gives its path. */
  setAside(...names: string[]): string {
    let number = 1;
    while (this.has(`replaced-${number}`)) number += 1;
    const aside = this.path(`replaced-${number}`);
    mkdirSync(aside);
    for (const name of names) if (this.has(name)) move(this.path(name), join(aside, name));
    return aside;
  }

  wasMadeFrom(file: PackagedFile, text: string): boolean {
    return this.has(stampOf(file)) && this.read(stampOf(file)) === digest(text);
  }

  noteMadeFrom(file: PackagedFile, text: string): void {
    this.write(stampOf(file), digest(text));
  }
}

function move(from: string, to: string): void {
  makeFolder(dirname(to));
  renameSync(from, to);
}

function stampOf(file: PackagedFile): string {
  return join(STAMPS, `${file}.sha256`);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
