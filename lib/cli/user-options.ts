import { InvalidArgumentError, Option } from "commander";
import type { JsonObject } from "../views/json.ts";

export function metadataOption(): Option {
  const description = "a value for the policy's principal.metadata.<key>; may be repeated";
  return new Option("--meta <key=value>", description).argParser(addMetadata);
}

export function passwordStdinOption(): Option {
  return new Option("--password-stdin", "read the password from standard input");
}

// The value stays text. A policy converts it to the type of the column that it is compared with.
function addMetadata(pair: string, earlier: JsonObject | undefined): JsonObject {
  const equals = pair.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError("Write it as key=value, such as region=emea.");
  return { ...earlier, [pair.slice(0, equals)]: pair.slice(equals + 1) };
}
