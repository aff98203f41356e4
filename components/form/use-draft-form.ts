import { useMemo, useRef, useState } from "react";
import { type UseFormReturn, useForm } from "react-hook-form";
import { type JsonObject, setOwn } from "@/lib/views/json";
import { type Change, changesOf, draftOf, draftsFrom, refreshSeen } from "./draft/changes";
import { type Conflict, draftFor, type Side } from "./draft/conflicts";
import { type Drafts, UNTOUCHED } from "./draft/draft";
import { draftResolver } from "./draft/draft-resolver";
import type { FormField } from "./draft/form-field";

/** What a save holds, and the drafts that it was made from. */
export interface Submission {
  changes: Change[];
  drafts: Drafts;
}

export interface DraftActions {
  /** Nothing when a field is faulty: its message then shows, and the first one has the focus. */
  validate(): Promise<Submission | undefined>;
  discard(): void;
  /** Takes a refetch's values, but for the fields being edited. */
  refresh(values: JsonObject): void;
  /** Takes a save's reply. Whatever was typed while the save was on its way stays. */
  settle(submission: Submission, values: JsonObject): void;
  resolve(conflict: Conflict, side: Side): void;
}

export interface DraftForm {
  /** Fixed for the form's life, since drafts are named by position. */
  fields: FormField[];
  form: UseFormReturn<Drafts>;
  /** The stored values as the editor saw them. */
  seen: JsonObject;
  actions: DraftActions;
}

/** The drafts of one record, which start from `filled`. It subscribes to none of them, so typing does not re-render its owner. */
export function useDraftForm(makeFields: () => FormField[], loaded: JsonObject, filled?: JsonObject): DraftForm {
  const [fields] = useState(makeFields);
  const [seen, setSeen] = useState(loaded);
  // A save can follow a conflict's resolution with no render between them.
  const latestSeen = useRef(loaded);
  const untouched = useMemo((): Drafts => Object.fromEntries(fields.map(({ id }) => [id, UNTOUCHED])), [fields]);
  const resolver = useMemo(() => draftResolver(fields, () => latestSeen.current), [fields]);
  const [first] = useState((): Drafts => ({ ...untouched, ...draftsFrom(fields, filled ?? {}) }));
  const form = useForm<Drafts>({ defaultValues: first, resolver, mode: "onTouched" });

  const actions = useMemo((): DraftActions => {
    const see = (values: JsonObject): void => {
      latestSeen.current = values;
      setSeen(values);
    };
    const restart = (drafts: Drafts): void => form.reset(drafts, { keepDefaultValues: true, keepFieldsRef: true });
    return {
      async validate() {
        let submission: Submission | undefined;
        await form.handleSubmit((drafts) => {
          submission = { drafts, changes: changesOf(fields, drafts, latestSeen.current) };
        })();
        return submission;
      },
      discard: () => restart(untouched),
      refresh: (values) => see(refreshSeen(fields, form.getValues(), latestSeen.current, values)),
      settle({ drafts: sent, changes }, values) {
        const drafts = { ...untouched };
        const typedSince = fields.filter((field) => form.getValues(field.id) !== draftOf(field, sent));
        for (const { id } of typedSince) drafts[id] = form.getValues(id);
        const unsaved = typedSince.filter((field) => !changes.some((change) => change.field === field));
        see(refreshSeen(unsaved, drafts, latestSeen.current, values));
        restart(drafts);
      },
      resolve(conflict, side) {
        const values = { ...latestSeen.current };
        setOwn(values, conflict.field.spec.name, conflict.theirs);
        see(values);
        form.setValue(conflict.field.id, draftFor(conflict, side));
      },
    };
  }, [fields, form, untouched]);

  return { fields, form, seen, actions };
}
