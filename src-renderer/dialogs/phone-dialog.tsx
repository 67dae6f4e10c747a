import { RefreshCw } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { renderSVG } from "uqr";
import type { PhoneLink } from "#shared/api/phone";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Notice } from "../components/notice";
import { closeDialog } from "../state/navigation";
import { request } from "../state/station";
import { showProblem } from "../state/toasts";
import "./phone-dialog.css";

export function PhoneDialog(): ReactNode {
  const [link, setLink] = useState<PhoneLink>();
  useEffect(() => void request("phone.status").then(setLink, showProblem), []);

  const actions = link?.url && (
    <>
      <Button
        icon={RefreshCw}
        title="Phones that scanned the old code lose their access"
        onClick={() => request("phone.renew").then(setLink)}
      >
        New code
      </Button>
      <Button onClick={() => request("phone.stop").then(setLink)}>Switch off</Button>
    </>
  );
  return (
    <Dialog title="Show on phone" width={30} onClose={closeDialog} actions={actions}>
      {link?.url ? (
        <div className="stack phone-link">
          <p>Scan this with a phone on the same network.</p>
          <img
            alt="QR code of the address below"
            src={`data:image/svg+xml,${encodeURIComponent(renderSVG(link.url, { border: 3 }))}`}
          />
          <output className="small">{link.url}</output>
        </div>
      ) : (
        <>
          <p>
            Leave the analyzer here, and watch the SWR and the advice at the antenna. Which network is the phone on?
          </p>
          {link?.addresses.map(({ address, adapter }) => (
            <Button key={address} onClick={() => request("phone.start", { address }).then(setLink)}>
              {address} ({address.startsWith("127.") ? "this computer only" : adapter})
            </Button>
          ))}
        </>
      )}
      <Notice>The link is not encrypted. Use it on your own network or your phone’s hotspot.</Notice>
    </Dialog>
  );
}
