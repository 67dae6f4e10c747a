import { onTestFinished } from "vitest";
import { Station } from "#main/station/station";
import { scratchFolder } from "./folders";

/** A station in this process, which is closed when the test ends. */
export async function openStation(home = scratchFolder()) {
  const station = await Station.open(home);
  onTestFinished(() => station.close());
  return station;
}

/** The first value of a topic, the present one included, that passes the test. */
export function topicWhen(station, name, test) {
  const $value = station.topics.get(name);
  return new Promise<any>((resolve) => {
    if (test($value.get())) return resolve($value.get());
    const unlisten = $value.listen((value) => {
      if (!test(value)) return;
      unlisten();
      resolve(value);
    });
  });
}

/** A view that is not on show yet. */
export function nextView(station) {
  const present = station.topics.get("view").get();
  return topicWhen(station, "view", (view) => view !== present);
}
