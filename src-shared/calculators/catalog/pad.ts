import { formatDb, formatSwr } from "../../rf/format";
import { powerRatioOf } from "../../rf/reflection";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, input, oneOf } from "../form/form";
import { Z0 } from "../form/inputs";
import * as kinds from "../form/kinds";
import { attenuator, equivalentsOf, lossBetweenDb, swrBehindLoss } from "../physics/attenuation";
import { ladder } from "../picture";
import { fine } from "../text";

const LOSS = input("loss", "Attenuation", kinds.si("dB", "dB", "0.01 dB", "200 dB"), "20");
const WORST_SWR = input("swr", "Highest SWR with any load", kinds.swrWithin("1.0001", "1000"), "2");
const POWER = assumed(input("power", "Power put in", kinds.WATTS, "1"));

export const pad: Calculator = {
  name: "pad",
  title: "Attenuator pads",
  summary: "Π and T pads for an attenuation, or to keep any load under an SWR.",
  form: [oneOf("Design for", LOSS, WORST_SWR), Z0, POWER],
  calculate,
};

function calculate({ has, read }: Given): Answer {
  const lossDb = has(LOSS) ? read(LOSS) : lossBetweenDb(Infinity, read(WORST_SWR));
  const worstSwr = swrBehindLoss(Infinity, lossDb);
  const { t, pi } = equivalentsOf(attenuator(lossDb, read(Z0)), 1);
  const [inW, outW] = [read(POWER), read(POWER) * powerRatioOf(-lossDb)];

  // The outer resistors of both pads take the same share of the power at their port: V²/R of Π is I²·R of T.
  const share = t.series.re / read(Z0);
  const watts = [share * inW, inW - outW - share * (inW + outW), share * outW];
  const piOhms = [pi.shunt.re, pi.series.re, pi.shunt.re];
  const tOhms = [t.series.re, t.shunt.re, t.series.re];
  const resistors = (ohms: number[]): string[][] => ohms.map((value, i) => [fine(value, "Ω"), fine(watts[i], "W")]);

  return {
    fields: { lossDb, worstSwr, piOhms, tOhms, dissipatedW: watts },
    headline: [
      ["Attenuation", formatDb(lossDb, 2)],
      ["Highest SWR with any load", formatSwr(worstSwr)],
      ["Power out", fine(outW, "W")],
    ],
    sections: [],
    advice: "The watts are what each resistor takes with a matched load. Use resistors that are not wire-wound.",
    pictures: [ladder("Π pad", "pi", resistors(piOhms)), ladder("T pad", "t", resistors(tOhms))],
  };
}
