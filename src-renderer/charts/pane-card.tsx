import { useStore } from "@nanostores/react";
import { ChevronDown, Maximize2, Minimize2 } from "lucide-react";
import { atom } from "nanostores";
import { type ReactNode, createContext, memo, use, useId, useLayoutEffect, useRef } from "react";
import { Button } from "../components/button";
import { useShortcut } from "../components/shortcuts";
import { $workspace } from "../state/navigation";
import "./charts.css";
import "./pane-card.css";

/** A place in a workspace whose chart the user chooses. */
export interface Pane {
  /** The pane stays enlarged when its chart is swapped. */
  readonly id: string;
  /** A `<select>`, which lies unseen over the title. */
  readonly choice: ReactNode;
  readonly tools?: ReactNode;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

const $enlarged = atom<string | undefined>();
const shrink = (): void => $enlarged.set(undefined);
$workspace.listen(shrink);

interface Heading {
  readonly title: string;
  readonly unit?: string;
  readonly tools?: ReactNode;
}

interface PaneCardProps extends Heading {
  readonly className?: string;
  readonly children: ReactNode;
}

/** A card that can be enlarged to fill the workspace, and in a `Pane` be swapped for another. */
export function PaneCard({ className = "", children, ...heading }: PaneCardProps): ReactNode {
  const card = useRef<HTMLElement>(null);
  const ownId = useId();
  const id = use(PaneContext)?.id ?? ownId;
  const isEnlarged = useStore($enlarged) === id;
  useLayoutEffect(() => (isEnlarged && card.current ? clearRoomFor(card.current) : undefined), [isEnlarged]);
  return (
    <section ref={card} className={`card chart ${className}`} aria-label={heading.title} data-enlarged={isEnlarged}>
      <Head {...heading} id={id} isEnlarged={isEnlarged} />
      {children}
    </section>
  );
}

/** Marks all that holds the card, so that the style sheet can hide the rest, which keeps its state. Gives the undo. */
function clearRoomFor(card: HTMLElement): () => void {
  const holders: Element[] = [];
  for (let holder = card.parentElement; holder?.closest("main"); holder = holder.parentElement) holders.push(holder);
  const mark = (isOn: boolean): void =>
    holders.forEach((holder) => holder.toggleAttribute("data-holds-enlarged", isOn));
  mark(true);
  return () => mark(false);
}

const Head = memo(function Head(props: Heading & { readonly id: string; readonly isEnlarged: boolean }): ReactNode {
  const { title, unit, tools, id, isEnlarged } = props;
  const pane = use(PaneContext);
  return (
    <div className="card-head">
      <div className="pane-title">
        <h2>
          {title} {unit && !title.includes(unit) && <span className="muted small">{unit}</span>}
        </h2>
        {pane && <ChevronDown aria-hidden />}
        {pane?.choice}
      </div>
      <div className="row push">
        {pane?.tools}
        {tools}
        <Button
          look="quiet"
          icon={isEnlarged ? Minimize2 : Maximize2}
          label={isEnlarged ? "Back to the workspace" : `Enlarge ${title}`}
          onClick={() => $enlarged.set(isEnlarged ? undefined : id)}
        />
        {isEnlarged && <ShrinkOnEscape />}
      </div>
    </div>
  );
});

function ShrinkOnEscape(): null {
  useShortcut("escape", shrink);
  return null;
}
