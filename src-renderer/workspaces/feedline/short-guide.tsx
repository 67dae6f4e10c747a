import type { ReactNode } from "react";
import { Card } from "../../components/card";
import { Hint } from "../../components/prose";

const WAYS_TO_SHORT = [
  {
    name: "A plug",
    task: "Press kitchen foil over the pin and the shell, and hold it there with tape. A shorting plug is better still.",
    drawing: (
      <>
        <path className="cable" d="M8 40h44" />
        <rect className="plug" x="52" y="29" width="26" height="22" rx="3" />
        <rect className="plug" x="76" y="22" width="34" height="36" rx="4" />
        <rect className="metal" x="110" y="37" width="18" height="6" rx="2" />
        <path className="circuit" d="M92 20l8 1 7-2 7 4 4 6 8 4 4 7-4 7-8 4-4 6-7 4-7-2-8 1" />
      </>
    ),
  },
  {
    name: "Bare coax",
    task: "Strip a finger's width, and twist the braid tightly round the centre wire.",
    drawing: (
      <>
        <rect className="plug" x="8" y="28" width="70" height="24" rx="3" />
        <rect className="metal" x="78" y="33" width="14" height="14" />
        <path
          className="circuit"
          d="M92 40h44M78 29c14 0 18 2 22 11m-22 11c14 0 18-2 22-11m3 5 4-10m3 10 4-10m3 10 4-10m3 10 4-10"
        />
      </>
    ),
  },
  {
    name: "Window line",
    task: "Bend the two wires together and twist them. Keep the line clear of the ground and of metal.",
    drawing: (
      <>
        <rect className="plug" x="8" y="20" width="80" height="40" rx="3" />
        <path className="metal" d="M18 29h24v22H18zm36 0h24v22H54z" />
        <path className="circuit" d="M88 23h6l14 17h28M88 57h6l14-17m3 5 4-10m3 10 4-10m3 10 4-10" />
      </>
    ),
  },
];

export function ShortGuide(): ReactNode {
  return (
    <Card title="A good short from the toolbox">
      <ul className="short-guide">
        {WAYS_TO_SHORT.map(({ name, task, drawing }) => (
          <li key={name}>
            <svg className="hookup" viewBox="0 8 144 64" aria-hidden>
              {drawing}
            </svg>
            <h3>{name}</h3>
            <p>{task}</p>
          </li>
        ))}
      </ul>
      <Hint>
        Keep the joint short, clean and tight. On HF a clip lead or a screwdriver will do as well: Feedpoint finds its
        inductance, about 1 nH for each millimetre, and allows for it.
      </Hint>
    </Card>
  );
}
