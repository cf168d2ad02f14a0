import "./styles/base.css";
import { render } from "preact";
import { startResults } from "./data/source";
import { Workspace } from "./shell/workspace";
import { fontsLoaded } from "./ui/theme";

startResults();
void fontsLoaded().then(() => {
  const app = document.getElementById("app");
  if (!app) return;
  app.replaceChildren();
  render(<Workspace />, app);
});
