import { SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { PolicySearch, PolicyVerb } from "@/lib/wire/policy-search";
import { ListHeading, Pager, type Paging } from "../paging";
import { policyHref } from "../policy-url";
import { AnswerPanel } from "./answer-panel";

const VERB_WORDS: Record<PolicyVerb, string> = {
  read: "read",
  create: "create",
  update: "change",
  delete: "delete",
  reveal: "reveal",
  lookup: "look up",
};

export interface SearchResultsProps extends Paging {
  action: BoundAction;
  question: string;
}

export function SearchResults({ action, question, page, onPage, onLeave }: SearchResultsProps): ReactElement {
  const { data, error, isStale, reload } = useActionQuery<PolicySearch>("policy-search", action, { question, page });
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return <LoadFailure title="The question can't be answered" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Looking for the answer" />;
  const { verb, subject, match_count, answers } = data;
  return (
    <div aria-busy={isStale} className="flex flex-col gap-4 aria-busy:opacity-60">
      <ListHeading onLeave={onLeave}>
        {match_count === 0 ? "No" : match_count.toLocaleString("en-US")} {match_count === 1 ? "match" : "matches"} for “
        {subject}”
      </ListHeading>
      {match_count === 0 && <Miss search={data} />}
      {answers.map((answer, at) => (
        <AnswerPanel key={at} verb={VERB_WORDS[verb]} answer={answer} />
      ))}
      <Pager page={data.page} pages={data.pages} onPage={onPage} />
    </div>
  );
}

function Miss({ search: { subject, suggestions } }: { search: PolicySearch }): ReactElement {
  const links = suggestions.map(({ name, question }) => (
    <ButtonLink key={name} href={policyHref({ q: question })} className="max-w-full font-mono">
      <span className="truncate">{name}</span>
    </ButtonLink>
  ));
  return (
    <EmptyState
      icon={SearchX}
      title={subject ? "No model or field has that name" : "Name a model or a field"}
      actions={links}
    >
      Ask who can read, change, create, delete, reveal or look up a model, a field or <code>model.field</code>.
      {links.length > 0 && " Did you mean:"}
    </EmptyState>
  );
}
