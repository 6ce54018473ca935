import temml from "temml";
import "temml/dist/Temml-Local.css";
import "./math.css";

export function typeset(tex: string, element: HTMLElement, displayMode: boolean): void {
  temml.render(tex, element, { displayMode, throwOnError: false });
}
