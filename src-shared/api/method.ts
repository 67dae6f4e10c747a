import { z } from "zod";

interface Method<Params = unknown, Reply = unknown> {
  readonly params: z.ZodType<Params>;
  /** Refused to viewers on other devices. */
  readonly localOnly?: boolean;
  /** Never set: it carries the type. */
  readonly reply?: Reply;
}

export type Methods = Readonly<Record<string, Method>>;
export type ParamsOf<M> = M extends Method<infer Params> ? Params : never;
export type ReplyOf<M> = M extends Method<unknown, infer Reply> ? Reply : never;

interface Declaration<Params> {
  gives<Reply = void>(options?: Pick<Method, "localOnly">): Method<Params, Reply>;
}

/** `takes(z.object({ id: z.string() })).gives<Sweep>()` */
export function takes<Params>(params: z.ZodType<Params>): Declaration<Params> {
  return { gives: (options) => ({ params, ...options }) };
}

export const takesNothing: Declaration<void> = takes<void>(z.unknown().transform(() => undefined));

/** Files cross the channel whole, so no viewer ever names a path. */
export const fileSchema = z.object({
  name: z.string().max(1000),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected bytes"),
});

export type UserFile = z.infer<typeof fileSchema>;
