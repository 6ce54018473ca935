import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Blur } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { keeper } from "../../engine/keeper.ts";
import type { Race } from "../../race/race.ts";
import { FileButton } from "../../ui/fields.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { useSetting } from "./plain-controls.tsx";
import "./kernel.css";

const KernelPad = lazy(() => import("./kernel-pad.tsx").then((module) => module.KernelPad));

/** The ways to a kernel outside the three families. `children` are further buttons. */
export function KernelTools({ race, children }: { race: Race; children?: ComponentChildren }) {
  const { value, set, refusal } = useSetting<Blur>({ race, path: "problem.blur" });
  const [drawing, setDrawing] = useState(false);
  const load = (file: File) =>
    keeper()
      .call("readKernel", file, file.name)
      .then(set, (error) => set(undefined, messageOf(error)));
  return (
    <div class="control kernel-tools">
      <div class="row">
        {children}
        <button type="button" class="button" aria-expanded={drawing} onClick={() => setDrawing(!drawing)}>
          Draw a kernel
        </button>
        <FileButton label="A kernel, as a picture or a text matrix" onFile={load}>
          Load one…
        </FileButton>
      </div>
      {drawing && <KernelPad blur={value} onChange={set} />}
      <Refusal reason={refusal} />
    </div>
  );
}
