import type { Grant } from "../../policy/grant.ts";
import { REDACTED } from "../../policy/masking.ts";
import { isJsonObject, type JsonObject, type JsonValue } from "../../views/json.ts";
import { parseGroup } from "../aggregate/parse-group.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { findTarget } from "../reveal/reveal-target.ts";
import { isPlainField } from "../sanitise-inputs.ts";
import { hidesField, hidesRelation } from "./hidden-names.ts";
import { showKey } from "./show-values.ts";

export interface ShownInputs {
  inputs: JsonObject;
  /** The request named a field or a relation that this reader may not learn of. */
  namesHidden: boolean;
}

/** Inputs were sanitised under the policy of their day. This applies today's, and the reader's own. */
export function showInputs(context: RunContext, grant: Grant, stored: JsonObject): ShownInputs {
  const view = new InputsView(context);
  const inputs = view.request(grant, stored);
  return { inputs, namesHidden: view.namesHidden };
}

class InputsView {
  namesHidden = false;
  private readonly context: RunContext;

  constructor(context: RunContext) {
    this.context = context;
  }

  request(grant: Grant, stored: JsonObject): JsonObject {
    return Object.fromEntries(Object.entries(stored).map(([name, part]) => [name, this.part(grant, name, part)]));
  }

  private part(grant: Grant, name: string, part: JsonValue): JsonValue {
    switch (name) {
      case "key":
        return (typeof part === "string" && part !== REDACTED && this.key(grant, part)) || REDACTED;
      case "filters":
      case "order":
        return eachObject(part, (term) => this.term(grant, term));
      case "aggregations":
        return eachObject(part, (aggregation) => this.aggregation(grant, aggregation));
      case "group_by":
        return Array.isArray(part) ? part.map((group) => this.group(grant, String(group))) : part;
      case "include":
        return eachObject(part, (include) => this.include(grant, include));
      case "field":
        return findTarget(grant, String(part)) || this.knows(grant, String(part)) ? part : REDACTED;
      case "select":
        return Array.isArray(part) ? part.filter((field) => this.knows(grant, String(field))) : part;
      case "data":
      case "expected":
        return isJsonObject(part) ? this.values(grant, part) : part;
      default:
        return part;
    }
  }

  private key(grant: Grant, stored: string): string | undefined {
    return showKey(this.context.services.keyring, grant, stored);
  }

  /** A term on a hidden field keeps its place, so that the query does not look broader than it was. */
  private term(grant: Grant, term: JsonObject): JsonObject {
    if (term.or !== undefined) return { or: eachObject(term.or, (inner) => this.term(grant, inner)) };
    const field = String(term.field);
    return {
      ...term,
      field: this.knows(grant, field) ? field : REDACTED,
      ...(term.value !== undefined && { value: this.value(grant, field, term.value) }),
    };
  }

  /** An alias is often made of its field's name. */
  private aggregation(grant: Grant, aggregation: JsonObject): JsonObject {
    const isKnown = aggregation.field === undefined || this.knows(grant, String(aggregation.field));
    return isKnown ? aggregation : { ...aggregation, field: REDACTED, alias: REDACTED };
  }

  private group(grant: Grant, group: string): string {
    return this.knows(grant, parseGroup(group)?.field ?? group) ? group : REDACTED;
  }

  private include(grant: Grant, include: JsonObject): JsonObject {
    const name = String(include.relation);
    const model = grant.relations.get(name)?.relation.target.name;
    const target = model === undefined ? undefined : findGrant(this.context, model);
    if (target) return this.request(target, include);
    const isHidden = hidesRelation(grant, name);
    this.namesHidden ||= isHidden || Object.keys(include).length > 1;
    return { relation: isHidden ? REDACTED : name };
  }

  private values(grant: Grant, values: JsonObject): JsonObject {
    const known = Object.entries(values).filter(([field]) => this.knows(grant, field));
    return Object.fromEntries(known.map(([field, value]) => [field, this.value(grant, field, value)]));
  }

  private value(grant: Grant, field: string, value: JsonValue): JsonValue {
    return isPlainField(this.context, grant.model, field) ? value : REDACTED;
  }

  private knows(grant: Grant, field: string): boolean {
    const isHidden = hidesField(grant, field);
    this.namesHidden ||= isHidden;
    return !isHidden;
  }
}

/** Whatever is not an object is the mark of a list that was cut short for storage. */
function eachObject(list: JsonValue, show: (item: JsonObject) => JsonObject): JsonValue {
  return Array.isArray(list) ? list.map((item) => (isJsonObject(item) ? show(item) : item)) : list;
}
