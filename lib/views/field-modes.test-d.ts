import { expectTypeOf } from "vitest";
import { z } from "zod";
import { hidden, readOnly } from "./index.ts";

// A mark leaves the type of the values alone.
const Model = z.object({ id: readOnly(z.int()).min(1), owner: hidden(z.object({ name: z.string() })).optional() });
expectTypeOf<z.output<typeof Model>>().toEqualTypeOf<{ id: number; owner?: { name: string } | undefined }>();

// @ts-expect-error Only a schema can be marked.
readOnly("id");
