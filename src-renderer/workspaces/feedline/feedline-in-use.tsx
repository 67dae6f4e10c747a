import { X } from "lucide-react";
import type { ReactNode } from "react";
import { type FeedlineUse, describeFeedline } from "#shared/feedline/feedline";
import { Button } from "../../components/button";
import { Card } from "../../components/card";
import { Segmented } from "../../components/choice";
import { PowerField, TargetField } from "../../components/job-fields";
import { Hint } from "../../components/prose";
import { request } from "../../state/station";
import { showToast } from "../../state/toasts";

const MODES = { off: "Off", subtract: "Subtract", add: "Add" };

const MEANINGS = {
  off: "Figures are as the analyzer sees them.",
  subtract: "The analyzer is in the shack; every chart and figure is moved to the antenna.",
  add: "The analyzer is at the antenna; every chart and figure is as the shack would see it.",
};

export function FeedlineInUse({ use }: { readonly use: FeedlineUse }): ReactNode {
  async function clear(): Promise<void> {
    await request("feedline.clear");
    showToast(`${use.feedline.name} is no longer in use.`, { undo: () => request("feedline.use", use) });
  }
  return (
    <Card
      title="Feedline in use"
      tools={<Button look="quiet" icon={X} label="Stop using this feedline" onClick={clear} />}
    >
      <div>
        <b>{use.feedline.name}</b>
        <Hint>{describeFeedline(use.feedline)}</Hint>
      </div>
      <Segmented
        label="Feedline"
        hideLabel
        value={use.mode}
        options={MODES}
        onChange={(mode) => request("feedline.mode", mode)}
      />
      <Hint>{MEANINGS[use.mode]}</Hint>
      <div className="fields">
        <TargetField />
        <PowerField />
      </div>
    </Card>
  );
}
