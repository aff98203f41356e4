import { z } from "zod";
import { emailSchema } from "../account-input.ts";

export const idSchema = z.string().max(64);
export const personRequest = z.strictObject({ email: emailSchema });

/** The values are checked by `checkAccess`, which answers field by field. */
export const accessRequest = z.strictObject({
  roles: z.unknown().optional(),
  tenant: z.unknown().optional(),
  user_id: z.unknown().optional(),
  metadata: z.unknown().optional(),
});

export type AccessRequest = z.infer<typeof accessRequest>;
