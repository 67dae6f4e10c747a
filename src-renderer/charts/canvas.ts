import { useStore } from "@nanostores/react";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import type { Color, Pen, Stroke } from "#shared/plot/plot";
import { $palette, type Palette } from "../state/theme";

/** Paints a canvas anew with every render, in the same frame. What moves often goes here: it lays nothing out. */
export function useCanvas(size: Size, paint: (brush: Brush) => void): RefObject<HTMLCanvasElement | null> {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useStore($palette);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    clear(context, size);
    paint(new Brush(context, palette, size.rem));
  });
  return canvas;
}

function clear(context: CanvasRenderingContext2D, { width, height }: Size): void {
  const { canvas } = context;
  const [pixelsWide, pixelsHigh] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  // Setting a canvas's size, even to the same, allocates it anew.
  if (canvas.width !== pixelsWide) canvas.width = pixelsWide;
  if (canvas.height !== pixelsHigh) canvas.height = pixelsHigh;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
}

/** Draws in the theme's colours, at the size of the user's text. */
class Brush {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    private readonly rem: number,
  ) {}

  /** The first lies on top. */
  traces<T extends Stroke>(traces: readonly T[], draw: (pen: Pen, trace: T) => void): void {
    const { context, palette, rem } = this;
    const dot = (x: number, y: number): void => this.#disc(x, y, rem / 5);
    context.save();
    context.lineJoin = "bevel";
    traces.toReversed().forEach((trace, i) => {
      context.strokeStyle = context.fillStyle = palette.colors[trace.color];
      context.globalAlpha = trace.opacity ?? 1;
      context.lineWidth = (rem / 16) * palette.weight * (i === traces.length - 1 ? 2 : 1.5);
      context.setLineDash(trace.dashed ? [rem / 3, rem / 4] : []);
      context.beginPath();
      draw(context, trace);
      context.stroke();
      if (trace.dots) draw({ moveTo: dot, lineTo: dot }, trace);
    });
    context.restore();
  }

  dot(x: number, y: number, color: Color): void {
    this.context.fillStyle = this.palette.colors[color];
    this.#disc(x, y, this.rem * 0.28);
  }

  /** Above a dot and to one side of it, on a patch that keeps the grid out. */
  label(x: number, y: number, text: string, color: Color, side: "left" | "right"): void {
    const { context, palette, rem } = this;
    context.font = `600 ${0.75 * rem}px ${palette.fontFamily}`;
    const { width } = context.measureText(text);
    const [left, baseline] = [side === "right" ? x + 0.35 * rem : x - 0.35 * rem - width, y - 0.35 * rem];
    context.fillStyle = palette.surface;
    context.fillRect(left - 1, baseline - 0.65 * rem, width + 2, 0.75 * rem);
    context.fillStyle = palette.colors[color];
    context.fillText(text, left, baseline);
  }

  /** From top to bottom. */
  rule(x: number): void {
    this.context.fillStyle = this.palette.text;
    this.context.fillRect(Math.floor(x), 0, 1, this.context.canvas.height);
  }

  #disc(x: number, y: number, radius: number): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fill();
  }
}

export interface Size {
  readonly width: number;
  readonly height: number;
  /** Pixels in a rem, which the user may enlarge. */
  readonly rem: number;
}

export function useSize(): [RefObject<HTMLDivElement | null>, Size | undefined] {
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      setSize(width > 0 && height > 0 ? { width, height, rem } : undefined);
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, size];
}
