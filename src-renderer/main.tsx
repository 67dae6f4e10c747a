import "./no-eval";
import { createRoot } from "react-dom/client";
import { App } from "./app/app";
import { desktopChannel } from "./state/desktop";
import { connectBy } from "./state/station";
import { webChannel } from "./state/web-channel";
import "./theme.css";
import "./base.css";

connectBy(desktopChannel ?? webChannel);

const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
