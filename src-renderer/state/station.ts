import { useStore } from "@nanostores/react";
import { type WritableAtom, atom } from "nanostores";
import type { MethodName, Params, Reply, Topics } from "#shared/api/api";
import type { Channel, StationMessage, ViewerMessage } from "#shared/api/channel";
import { Problem } from "#shared/rf/problem";

// The window's end of the api.

/** Every topic has a value once this has left "starting". */
export const $channelState = atom<"starting" | "unreachable" | "open" | "broken">("starting");

/** Whether this window is on another device than the station. */
export const $remote = atom(false);

const topics = new Map<string, WritableAtom<unknown>>();
const waiting = new Map<number, { resolve: (reply: unknown) => void; reject: (problem: Problem) => void }>();
let send: (message: ViewerMessage) => void;
let lastId = 0;

export function connectBy(channel: Channel): void {
  send = channel({ onMessage, onBroken });
}

export function topic<Name extends keyof Topics>(name: Name): WritableAtom<Topics[Name]> {
  const $value = topics.get(name) ?? atom<unknown>();
  topics.set(name, $value);
  return $value as WritableAtom<Topics[Name]>;
}

export function useTopic<Name extends keyof Topics>(name: Name): Topics[Name] {
  return useStore(topic(name)) as Topics[Name];
}

type Arguments<Name extends MethodName> = Params<Name> extends void ? [] : [params: Params<Name>];

/** Rejects with a Problem. When it resolves, the topics show what it changed. */
export function request<Name extends MethodName>(method: Name, ...[params]: Arguments<Name>): Promise<Reply<Name>> {
  if ($channelState.get() !== "open") return Promise.reject(noLink());
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    waiting.set(id, { resolve: (reply) => resolve(reply as Reply<Name>), reject });
    send({ id, method, params });
  });
}

function onMessage(message: StationMessage): void {
  if (message.kind === "topic") {
    topic(message.topic as keyof Topics).set(message.value as Topics[keyof Topics]);
    // Only after this value has been drawn, so that a slow window skips values.
    setTimeout(() => send({ seen: message.topic }));
  } else if (message.kind === "reply") {
    const { id, reply, problem } = message;
    if (problem) waiting.get(id)?.reject(new Problem(problem.code, problem.message));
    else waiting.get(id)?.resolve(reply);
    waiting.delete(id);
  } else if (message.kind === "ready") {
    $remote.set(message.remote);
    $channelState.set("open");
  }
}

function onBroken(): void {
  $channelState.set(["starting", "unreachable"].includes($channelState.get()) ? "unreachable" : "broken");
  for (const { reject } of waiting.values()) reject(noLink());
  waiting.clear();
}

const noLink = (): Problem => new Problem("no-link", "There is no link to Feedpoint. Try again when it is back.");
