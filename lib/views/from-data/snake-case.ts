type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type StartsLower<Text extends string> = Text extends `${infer First}${string}`
  ? First extends Uppercase<First>
    ? false
    : true
  : false;

type Gap<Before extends string, Letter extends string, Rest extends string> = Before extends "" | "_"
  ? ""
  : [IsUpper<Letter>, IsUpper<Before>, StartsLower<Rest>] extends [true, false, boolean] | [true, true, true]
    ? "_"
    : "";

export type SnakeCase<
  Key extends string,
  Before extends string = "",
  Done extends string = "",
> = Key extends `${infer Letter}${infer Rest}`
  ? SnakeCase<Rest, Letter, `${Done}${Gap<Before, Letter, Rest>}${Lowercase<Letter>}`>
  : Done;

/** `userID` gives `user_id`, and `HTTPStatus` gives `http_status`. Keep in step with `SnakeCase`. */
export function snakeCase(key: string): string {
  return key.replace(/(?<=[^\p{Lu}_])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();
}
