import type { z } from "zod";
import type { ExactNumber, JsonValue } from "../json.ts";
import type { SnakeCase } from "./snake-case.ts";

export interface SampleOptions {
  /** Schemas to use in place of the inferred ones, by dotted path in the sample's own keys. */
  overrides?: Readonly<Record<string, z.ZodType>>;
  /** Dotted paths of fields that may be left out, or `true` for all of them. */
  optional?: readonly string[] | boolean;
  /** Parsing renames keys to snake_case, and encoding gives the sample's keys back. */
  alias?: "snake_case";
}

type Side = "sample" | "aliased";
type Numeric = number | ExactNumber;
type KeysOf<Value> = Value extends unknown ? keyof Value & (string | number) : never;
type ValuesAt<Value, Key> = Value extends unknown ? (Key extends keyof Value ? Value[Key] : undefined) : never;
type Lists<Value> = Extract<Value, readonly unknown[]>;
type Objects<Value> = Exclude<Extract<Value, object>, readonly unknown[] | ExactNumber>;
type When<Found, Schema> = [Found] extends [never] ? never : Schema;

type Kinds<Value, Options, Prefix extends string, On extends Side> =
  | When<Extract<Value, string>, z.ZodString>
  | When<Extract<Value, Numeric>, z.ZodNumber>
  | When<Extract<Value, boolean>, z.ZodBoolean>
  | When<Lists<Value>, z.ZodArray<Inferred<Lists<Value>[number], Options, Prefix, On>>>
  | When<Objects<Value>, ObjectOf<Objects<Value>, Options, Prefix, On>>;

type OneOf<Schema extends z.ZodType, All extends z.ZodType = Schema> = Schema extends unknown
  ? [All["type"]] extends [Schema["type"]]
    ? Schema
    : z.ZodUnion<All[]>
  : never;

type Inferred<Value, Options, Prefix extends string, On extends Side> = [JsonValue] extends [Value]
  ? z.ZodUnknown
  : [Value] extends [null | undefined]
    ? z.ZodUnknown
    : null extends Value
      ? z.ZodNullable<OneOf<Kinds<Value, Options, Prefix, On>>>
      : OneOf<Kinds<Value, Options, Prefix, On>>;

type Chosen<Value, Options, Path extends string, On extends Side> = Options extends {
  overrides: Record<Path, infer Override extends z.ZodType>;
}
  ? On extends "sample"
    ? Override
    : z.ZodType<z.output<Override>, z.output<Override>>
  : Inferred<Value, Options, `${Path}.`, On>;

type OptionalPaths<Options> = Options extends { optional: true }
  ? string
  : Options extends { optional: readonly (infer Path)[] }
    ? Path
    : never;

type OverrideAt<Options, Path extends string> = Options extends { overrides: Record<Path, infer Override> }
  ? Override
  : never;

type FieldOf<Value, Options, Path extends string, On extends Side> = true extends
  | (undefined extends Value ? true : never)
  | (Path extends OptionalPaths<Options> ? true : never)
  | (On extends "aliased" ? (OverrideAt<Options, Path> extends infer Given ? IsOptionalOut<Given> : never) : never)
  ? z.ZodOptional<Chosen<Value, Options, Path, On>>
  : Chosen<Value, Options, Path, On>;

type IsOptionalOut<Schema> = Schema extends { _zod: { optout: "optional" } } ? true : never;

type ObjectOf<Value, Options, Prefix extends string, On extends Side> =
  string extends KeysOf<Value>
    ? z.ZodObject<Record<string, z.ZodUnknown>>
    : z.ZodObject<{
        [Key in KeysOf<Value> as On extends "aliased" ? SnakeCase<`${Key}`> : Key]: FieldOf<
          ValuesAt<Value, Key>,
          Options,
          `${Prefix}${Key}`,
          On
        >;
      }>;

type RootOf<Sample, Options, On extends Side> = [Objects<Sample | Lists<Sample>[number]>] extends [never]
  ? z.ZodObject<Record<string, z.ZodUnknown>>
  : ObjectOf<Objects<Sample | Lists<Sample>[number]>, Options, "", On>;

export type SampleModel<Sample, Options> = Options extends { alias: "snake_case" }
  ? z.ZodCodec<RootOf<Sample, Options, "sample">, RootOf<Sample, Options, "aliased">>
  : RootOf<Sample, Options, "sample">;
