// A program in plain JavaScript has no compiler to catch these, and further in they would read as an outage.
import { z } from "zod";
import { SHORTEST_SECRET } from "../project/settings.ts";
import { SetupError } from "../wire/errors.ts";

const SECRET = `a secret of at least ${SHORTEST_SECRET} characters: the project's LOUVER_SECRET, if it has a console`;
const DATABASE = 'a database URL, such as "sqlite:shop.db"';
const POLICY = "a policy: the text of a policy file, or what PolicyBuilder.build() gives";

const setup = z.object(
  {
    database: z.string(DATABASE).min(1, DATABASE),
    policy: z.union([z.string(), z.object({ file: z.string(), text: z.string() })], POLICY),
    secret: z.string(SECRET).min(SHORTEST_SECRET, SECRET),
  },
  "{ database, policy, secret }",
);

const text = z.string("text");
const caller = z.object({
  principal: z.object(
    {
      user_id: text.min(1, "text that is not empty"),
      roles: z.array(text, "a list of roles"),
      email: text.optional(),
      tenant_id: text.nullish(),
      metadata: z.looseObject({}, "an object").optional(),
    },
    "an object with a user_id and roles",
  ),
  role: text.nullish(),
  requestId: text.nullish(),
  traceId: text.nullish(),
});

export function assertToolsetOptions(options: unknown): void {
  const issue = setup.safeParse(options).error?.issues[0];
  if (issue) throw new SetupError(`createToolset needs ${issue.message}.`);
}

export function assertToolCaller(context: unknown): void {
  const issue = caller.safeParse(context).error?.issues[0];
  if (issue) throw new TypeError(`A context's ${z.core.toDotPath(issue.path)} must be ${issue.message}.`);
}
