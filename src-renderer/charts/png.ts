import { Problem } from "#shared/rf/problem";

/** Sharp on paper and on fine screens. */
const SCALE = 2;

export async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width * SCALE, image.height * SCALE];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Problem("no-picture", "This browser cannot make a PNG. Save the SVG instead.");
  return new Uint8Array(await blob.arrayBuffer());
}
