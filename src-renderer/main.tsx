import "./no-eval";
import "./theme.css";
import "./base.css";
import { createRoot } from "react-dom/client";
import { App } from "./app/app";
import { desktopChannel } from "./link/desktop";
import { connectBy } from "./link/station";
import { webChannel } from "./link/web-channel";

connectBy(desktopChannel ?? webChannel);

const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
