import type { ApiError } from "@/components/api/api-error";
import { isJsonObject } from "@/lib/views/json";
import type { ToolDescription } from "@/lib/wire/tools";

const MAY_HAVE_RUN = "It may have run. Trying again here with the same values will not run it twice.";

/** `summary` is the form's, which only points at the faulty fields. A tool's own message says more than they do. */
export function failureText(
  tool: Pick<ToolDescription, "read_only">,
  { code, message, details }: Pick<ApiError, "code" | "message" | "details">,
  summary: string,
): string {
  if (code === "UNAVAILABLE" && !tool.read_only) return `${summary} ${MAY_HAVE_RUN}`;
  const problems = isJsonObject(details.fields) ? Object.entries(details.fields) : [];
  const listsProblems = problems.some(([name, problem]) => message.includes(`${name}: ${problem}`));
  return problems.length === 0 || listsProblems || summary.includes(message) ? summary : `${message} ${summary}`;
}
