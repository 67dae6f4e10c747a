import { useStore } from "@nanostores/react";
import { type ReadableAtom, type WritableAtom, atom } from "nanostores";
import type { MethodName, Params, Reply, Topics } from "#shared/api/api";
import type { Channel, StationMessage, ViewerMessage } from "#shared/api/channel";
import { Problem } from "#shared/rf/problem";

// The window's end of the api.

/** Every topic has a value once this has left "starting". */
export const $channelState = atom<"starting" | "unreachable" | "open" | "broken">("starting");

/** Whether this window is on another device than the station. */
export const $remote = atom(false);

interface TopicAtoms {
  readonly $shown: WritableAtom<unknown>;
  readonly $latest: WritableAtom<unknown>;
}

const topics = new Map<string, TopicAtoms>();
/** Topics whose value the station has not been told is seen, so that it sends no other. */
const unacknowledged = new Set<string>();
const waiting = new Map<number, { resolve: (reply: unknown) => void; reject: (problem: Problem) => void }>();
let send: (message: ViewerMessage) => void;
let lastId = 0;

export function connectBy(channel: Channel): void {
  send = channel({ onMessage, onBroken });
  document.addEventListener("visibilitychange", () => document.hidden || catchUp());
}

function atomsOf(name: string): TopicAtoms {
  const atoms = topics.get(name) ?? { $shown: atom<unknown>(), $latest: atom<unknown>() };
  topics.set(name, atoms);
  return atoms;
}

/** It stands still while the window is hidden, so that nothing is drawn. */
export function topic<Name extends keyof Topics>(name: Name): WritableAtom<Topics[Name]> {
  return atomsOf(name).$shown as WritableAtom<Topics[Name]>;
}

/** For what is heard and not seen: it goes on in a hidden window, for as long as something listens to it. */
export function backgroundTopic<Name extends keyof Topics>(name: Name): ReadableAtom<Topics[Name]> {
  return atomsOf(name).$latest as ReadableAtom<Topics[Name]>;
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
    receive(message.topic, message.value);
  } else if (message.kind === "reply") {
    const { id, reply, problem } = message;
    if (document.hidden) catchUp();
    if (problem) waiting.get(id)?.reject(new Problem(problem.code, problem.message));
    else waiting.get(id)?.resolve(reply);
    waiting.delete(id);
  } else if (message.kind === "ready") {
    catchUp();
    $remote.set(message.remote);
    $channelState.set("open");
  }
}

function receive(name: string, value: unknown): void {
  const { $shown, $latest } = atomsOf(name);
  $latest.set(value);
  if (!document.hidden) {
    $shown.set(value);
    // Only after this value has been drawn, so that a slow window skips values.
    setTimeout(() => send({ seen: name }));
  } else if ($latest.lc > 0) {
    // At once: a hidden window's timers are slowed down.
    send({ seen: name });
  } else {
    unacknowledged.add(name);
  }
}

/** Shows what came while the window was hidden, and asks for what has changed since. */
function catchUp(): void {
  for (const { $shown, $latest } of topics.values()) $shown.set($latest.get());
  for (const name of unacknowledged) send({ seen: name });
  unacknowledged.clear();
}

function onBroken(): void {
  $channelState.set(["starting", "unreachable"].includes($channelState.get()) ? "unreachable" : "broken");
  for (const { reject } of waiting.values()) reject(noLink());
  waiting.clear();
}

const noLink = (): Problem => new Problem("no-link", "There is no link to Feedpoint. Try again when it is back.");
