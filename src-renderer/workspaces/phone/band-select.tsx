import type { ReactNode } from "react";
import { bandAt, bandsWithin, findBand } from "#shared/rf/bands";
import { Select } from "../../components/choice";
import { useBands, useJob } from "../../state/bench";
import { chooseBand } from "../../state/choose-band";
import { useTopic } from "../../state/station";

/** The phone's own list is easier to hit than a row of chips. */
export function BandSelect(): ReactNode {
  const all = useBands();
  const { analyzer } = useTopic("link");
  const bands = analyzer ? bandsWithin(all, analyzer.range) : all;
  const present = bandAt(bands, useJob().targetHz);
  const options = { ...(!present && { "": "Band…" }), ...Object.fromEntries(bands.map(({ name }) => [name, name])) };

  const choose = (name: string): Promise<void> => chooseBand(findBand(bands, name));
  return <Select<string> label="Band" hideLabel value={present?.name ?? ""} options={options} onChange={choose} />;
}
