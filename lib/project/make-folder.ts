import { accessSync, constants, mkdirSync } from "node:fs";
import { SetupError } from "../wire/errors.ts";

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  EEXIST: "it is a file",
  ENOTDIR: "part of its path is a file",
};

/** Makes sure that the folder exists and can be written to. */
export function makeFolder(directory: string): void {
  try {
    mkdirSync(directory, { recursive: true });
    accessSync(directory, constants.W_OK);
  } catch (error) {
    const { code = "unknown fault" } = error as NodeJS.ErrnoException;
    throw new SetupError(`Can't write to ${directory}: ${REASONS[code] ?? code}. Name another folder with --dir.`);
  }
}
