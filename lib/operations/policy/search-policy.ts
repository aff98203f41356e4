import { z } from "zod";
import type { PolicySearch } from "../../wire/policy-search.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import { pageNumber, pageOf } from "./page-of.ts";
import { answerFor } from "./search/answer-for.ts";
import { findSubjects } from "./search/find-subjects.ts";
import { nearestSubjects } from "./search/nearest-subjects.ts";
import { parseQuestion, questionFor } from "./search/parse-question.ts";

const ANSWERS_A_PAGE = 10;
const searchQuery = z.strictObject({ question: z.string().max(REQUEST_LIMITS.search), page: pageNumber });

/** Answers a question such as "who can read customers.ssn?". Only the matches on the page are evaluated. */
export function searchPolicy(context: RunContext, request: unknown): Promise<PolicySearch> {
  const { policy } = context;
  return audited(context, { tool: "search_policy", action: "describe", section: "policy" }, (trail) => {
    const query = parseRequest(searchQuery, request);
    trail.noteInputs(query);
    const { verb, subject } = parseQuestion(query.question);
    const matches = findSubjects(policy, subject);
    const { items, ...place } = pageOf(matches, query.page, ANSWERS_A_PAGE);
    const nearest = matches.length === 0 ? nearestSubjects(policy, subject) : [];
    return {
      ...place,
      verb,
      subject,
      match_count: matches.length,
      answers: items.map((match) => answerFor(policy, verb, match)),
      suggestions: nearest.map((name) => ({ name, question: questionFor(verb, name) })),
    };
  });
}
