import type { ReactNode } from "react";
import type { ScreenPicture } from "#shared/session/session";
import { saveFile } from "../state/files";
import "./picture.css";

export function ScreenImage({ picture: { name, png } }: { readonly picture: ScreenPicture }): ReactNode {
  return <img className="screen-picture" alt={name} src={`data:image/png;base64,${png}`} />;
}

export function savePicture({ name, png }: ScreenPicture): Promise<void> {
  const bytes = Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0));
  return saveFile(`${name}.png`, bytes);
}
