import { useStore } from "@nanostores/react";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import type { Pen, Stroke } from "#shared/plot/plot";
import { $palette } from "../app/theme";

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

/** Strokes traces on a canvas, in the same frame as the React update that brought them. */
export function useTraces<T extends Stroke>(
  { width, height, rem }: Size,
  traces: readonly T[],
  draw: (pen: Pen, trace: T) => void,
): RefObject<HTMLCanvasElement | null> {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useStore($palette);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    clear(context, width, height);
    traces.toReversed().forEach((trace, i) => {
      context.strokeStyle = context.fillStyle = palette.colors[trace.color];
      context.globalAlpha = trace.opacity ?? 1;
      context.lineWidth = (rem / 16) * palette.weight * (i === traces.length - 1 ? 2 : 1.5);
      context.setLineDash(trace.dashed ? [rem / 3, rem / 4] : []);
      context.beginPath();
      draw(context, trace);
      context.stroke();
      if (trace.dots) draw(dotPen(context, rem / 5), trace);
    });
  });
  return canvas;
}

function clear(context: CanvasRenderingContext2D, width: number, height: number): void {
  const { canvas } = context;
  const [pixelsWide, pixelsHigh] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  // Setting a canvas's size, even to the same, allocates it anew.
  if (canvas.width !== pixelsWide) canvas.width = pixelsWide;
  if (canvas.height !== pixelsHigh) canvas.height = pixelsHigh;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.lineJoin = "bevel";
}

function dotPen(context: CanvasRenderingContext2D, radius: number): Pen {
  const dot = (x: number, y: number): void => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  };
  return { moveTo: dot, lineTo: dot };
}
