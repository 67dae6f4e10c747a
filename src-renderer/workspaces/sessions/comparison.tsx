import { useStore } from "@nanostores/react";
import { X } from "lucide-react";
import { atom } from "nanostores";
import { type ReactNode, useMemo } from "react";
import type { OpenSession } from "#shared/api/session";
import { compareParts } from "#shared/parts/compare";
import { COLORS } from "#shared/plot/plot";
import type { Caption } from "#shared/plot/svg";
import { formatFrequency, formatList, formatMoment } from "#shared/rf/format";
import { Problem } from "#shared/rf/problem";
import type { Sweep } from "#shared/rf/sweep";
import {
  type Comparison,
  MOST_COMPARED,
  differencesOf,
  frequencyOfInterest,
  overlayOf,
  withCaveat,
} from "#shared/session/compare";
import type { ListedSweep } from "#shared/session/listing";
import { $cursorHz } from "../../charts/cursor";
import { CaptionContext } from "../../charts/export-dialog";
import { LineChart } from "../../charts/line-chart";
import { SmithChart } from "../../charts/smith-chart";
import { Button } from "../../components/button";
import { Card, Empty } from "../../components/card";
import { FrequencyField } from "../../components/field";
import { Table } from "../../components/table";
import { useBands, useJob } from "../../state/bench";
import { $partContext } from "../../state/part";
import { request, topic } from "../../state/station";
import { restorableAtom } from "../../state/work-in-progress";

interface Compared {
  readonly session: Pick<OpenSession, "id" | "name">;
  readonly kept: Pick<ListedSweep, "id" | "name" | "takenAt" | "part" | "lacksThrough">;
  /** Absent while it is being fetched. */
  readonly sweep?: Sweep;
}

/** In the order in which they were ticked. They stay when another session is opened. */
export const $compared = restorableAtom<readonly Compared[]>("compared", []);

/** Where the user wants them compared, if not at the target. */
const $typedHz = atom<number | undefined>();

$compared.listen(({ length }) => length === 0 && $typedHz.set(undefined));

export const isOf =
  (session: Compared["session"], kept: Compared["kept"]) =>
  (compared: Compared): boolean =>
    compared.session.id === session.id && compared.kept.id === kept.id;

export async function toggleCompared(session: Compared["session"], kept: Compared["kept"]): Promise<void> {
  const isThis = isOf(session, kept);
  const untick = (): void => $compared.set($compared.get().filter((other) => !isThis(other)));
  if ($compared.get().some(isThis)) return untick();
  if ($compared.get().length >= MOST_COMPARED) {
    throw new Problem("too-many", `At most ${MOST_COMPARED} sweeps can be compared. Untick one first.`);
  }
  $compared.set([...$compared.get(), { session, kept }]);
  try {
    const sweep = await request("kept.read", { id: kept.id });
    $compared.set($compared.get().map((other) => (isThis(other) ? { ...other, sweep } : other)));
  } catch (error) {
    untick();
    throw error;
  }
}

/** Names follow as they are typed. */
function followNames(): void {
  const [session, sweeps] = [topic("session").get(), topic("keptSweeps").get()];
  if (!session || $compared.get().length === 0) return;
  const renamed = (old: Compared): Compared =>
    old.session.id === session.id
      ? { ...old, session, kept: sweeps.find(({ id }) => id === old.kept.id) ?? old.kept }
      : old;
  $compared.set($compared.get().map(renamed));
}

topic("session").listen(followNames);
topic("keptSweeps").listen(followNames);

type Labelled = Required<Compared> & { readonly name: string };

const isOfOneKind = (compared: readonly Compared[]): boolean =>
  new Set(compared.map(({ kept }) => kept.part?.kind)).size < 2;

/** For a session's report. Ticks that were left in other sessions count only while they are on show. */
export function comparisonFor(sessionId: string, isOnShow: boolean): Comparison | undefined {
  const compared = labelled($compared.get());
  const isMeant = isOnShow || compared.some(({ session }) => session.id === sessionId);
  if (!isMeant || compared.length < 2 || !isOfOneKind(compared)) return undefined;
  const sweeps = compared.map(({ name, sweep, kept: { part, lacksThrough } }) => ({ name, sweep, part, lacksThrough }));
  return { sweeps, atHz: $typedHz.get() };
}

function captionOf(compared: readonly Labelled[], atHz?: number): Caption {
  const moments = compared.map(({ kept }) => formatMoment(kept.takenAt)).sort();
  return {
    name: formatList([...new Set(compared.map(({ session }) => session.name))]),
    facts: [
      `Taken ${[...new Set([moments[0], moments.at(-1)])].join(" to ")}`,
      ...(atHz ? [`Compared at ${formatFrequency(atHz)}`] : []),
    ],
  };
}

export function ComparePage(): ReactNode {
  const ticked = useStore($compared);
  const compared = useMemo(() => labelled(ticked), [ticked]);
  if (!isOfOneKind(compared)) {
    return (
      <Empty>
        <p>These sweeps are of different things. Compare only antennas, or only parts of one kind.</p>
        <Button onClick={() => $compared.set([])}>Untick all</Button>
      </Empty>
    );
  }
  if (compared[0]?.kept.part) return <PartOverlay compared={compared} />;
  if (compared.length > 0) return <Overlay compared={compared} />;
  return (
    <Empty>
      <p>Go to Sweeps, and tick those that you want to compare. They stay ticked when you open another session.</p>
    </Empty>
  );
}

function Overlay({ compared }: { readonly compared: readonly Labelled[] }): ReactNode {
  const bands = useBands();
  const { targetHz } = useJob();
  const typedHz = useStore($typedHz);
  const atHz = typedHz ?? frequencyOfInterest(compared[0].sweep, targetHz);
  const { swr, smith } = useMemo(() => overlayOf(compared, bands), [compared, bands]);
  const sweeps = compared.map(({ sweep }) => sweep);

  const tools = (
    <>
      <span className="muted small">at</span>
      <FrequencyField
        label="Compare at"
        hideLabel
        value={atHz}
        onChange={(hertz) => $typedHz.set(hertz)}
        onClear={() => $typedHz.set(undefined)}
      />
    </>
  );
  return (
    <CaptionContext value={() => captionOf(compared, atHz)}>
      <div className="overlay">
        <LineChart plot={{ ...swr, pins: [{ value: atHz, label: "" }] }} cursor={$cursorHz} />
        <SmithChart plot={smith} readout={<div className="chart-legend" />} />
      </div>
      <Differences compared={compared} rows={differencesOf(sweeps, atHz)} tools={tools} />
    </CaptionContext>
  );
}

function PartOverlay({ compared }: { readonly compared: readonly Labelled[] }): ReactNode {
  const context = useStore($partContext);
  const { plot, rows } = useMemo(() => {
    const parts = compared.flatMap(({ name, sweep, kept: { part, lacksThrough } }) =>
      part ? { name, sweep, part, lacksThrough } : [],
    );
    return compareParts(parts, context);
  }, [compared, context]);
  return (
    <CaptionContext value={() => captionOf(compared)}>
      {plot && <LineChart className="compared-parts" plot={plot} cursor={$cursorHz} />}
      <Differences compared={compared} rows={rows} />
    </CaptionContext>
  );
}

interface DifferencesProps {
  readonly compared: readonly Labelled[];
  readonly rows: ReturnType<typeof differencesOf>;
  readonly tools?: ReactNode;
}

function Differences({ compared, rows, tools }: DifferencesProps): ReactNode {
  const head = compared.map(({ name, session, kept }, i) => (
    <span key={i} className="compared-name" style={{ borderColor: `var(--${COLORS[i % COLORS.length]})` }}>
      {name}
      <Button look="quiet" icon={X} label={`Leave out ${name}`} onClick={() => toggleCompared(session, kept)} />
    </span>
  ));
  const shown = rows.map(({ label, cells }) => [
    label,
    ...cells.map(({ value, change }, i) => (
      <span key={i} className="quantity">
        {value} {change && <span className="muted">({change})</span>}
      </span>
    )),
  ]);
  const allTools = (
    <>
      {tools}
      <Button onClick={() => $compared.set([])}>Untick all</Button>
    </>
  );
  return (
    <Card title="Differences from the first" tools={allTools}>
      <Table label="Differences" head={["", ...head]} rows={shown} />
    </Card>
  );
}

/** The session is named only where the sweeps come from several. */
function labelled(ticked: readonly Compared[]): Labelled[] {
  const isAcrossSessions = new Set(ticked.map(({ session }) => session.id)).size > 1;
  return ticked.flatMap(({ session, kept, sweep }) => {
    if (!sweep) return [];
    const name = isAcrossSessions ? `${session.name}: ${kept.name}` : kept.name;
    return { session, kept, sweep, name: withCaveat(name, sweep) };
  });
}
