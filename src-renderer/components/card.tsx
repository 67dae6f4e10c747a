import type { ReactNode } from "react";
import type { Tone } from "./button";
import "./card.css";

interface CardProps {
  readonly title: string;
  /** Controls at the right of the title. */
  readonly tools?: ReactNode;
  readonly className?: string;
  readonly children: ReactNode;
}

export function Card({ title, tools, className = "", children }: CardProps): ReactNode {
  return (
    <section className={`card ${className}`} aria-label={title}>
      <div className="card-head">
        <h2>{title}</h2>
        {tools && <div className="row push">{tools}</div>}
      </div>
      {children}
    </section>
  );
}

interface FigureProps {
  readonly label: string;
  readonly value: string;
  readonly note?: ReactNode;
  readonly tone?: Tone;
}

/** One large number. Several stand side by side in a `.figures`. */
export function Figure({ label, value, note, tone }: FigureProps): ReactNode {
  return (
    <div className="figure" role="group" aria-label={label} data-tone={tone}>
      <div className="figure-label">{label}</div>
      <div className="figure-value">{value}</div>
      {note !== undefined && <div className="figure-note">{note}</div>}
    </div>
  );
}

/** Says why there is nothing to show, and how to get something. */
export function Empty({ children }: Pick<CardProps, "children">): ReactNode {
  return <div className="empty">{children}</div>;
}
