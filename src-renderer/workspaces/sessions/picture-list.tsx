import { Download, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount, formatMoment } from "#shared/rf/format";
import type { ScreenPicture } from "#shared/session/session";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { ScreenImage, savePicture } from "../../controls/picture";
import { request, useTopic } from "../../state/station";
import { showToast } from "../../state/toasts";

export function PictureList({ sessionId }: { readonly sessionId: string }): ReactNode {
  const pictures = useTopic("keptPictures");
  if (pictures.length === 0) return null;

  async function remove(picture: ScreenPicture): Promise<void> {
    await request("picture.delete", { sessionId, id: picture.id });
    showToast(`Deleted “${picture.name}”.`, { undo: () => request("picture.add", { sessionId, picture }) });
  }

  return (
    <Card title={formatCount(pictures.length, "picture")}>
      <ul className="picture-list">
        {pictures.toReversed().map((picture) => (
          <li key={picture.id}>
            <ScreenImage picture={picture} />
            <div className="row">
              <span className="muted small">{formatMoment(picture.takenAt)}</span>
              <div className="row push">
                <Button look="quiet" icon={Download} label="Save this picture" onClick={() => savePicture(picture)} />
                <Button look="quiet" icon={Trash2} label="Delete this picture" onClick={() => remove(picture)} />
              </div>
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
