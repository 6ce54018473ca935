import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Blur, KernelFile } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { keeper } from "../../engine/keeper.ts";
import type { Race } from "../../race/race.ts";
import { FileButton } from "../../ui/fields.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Refusal } from "../../ui/refusal.tsx";
import { useSetting } from "./plain-controls.tsx";
import "./kernel.css";

const KernelPad = lazy(() => import("./kernel-pad.tsx").then((module) => module.KernelPad));

interface Loaded extends KernelFile {
  file: File;
  exact: boolean;
}

/** The ways to a kernel outside the three families. `children` are further buttons. */
export function KernelTools({ race, children }: { race: Race; children?: ComponentChildren }) {
  const { value, set, refusal } = useSetting<Blur>({ race, path: "problem.blur" });
  const [drawing, setDrawing] = useState(false);
  const [loaded, setLoaded] = useState<Loaded>();
  const load = (file: File, exact = false) =>
    keeper()
      .call("readKernel", file, file.name, exact)
      .then(
        (kernel) => {
          setLoaded({ ...kernel, file, exact });
          set(kernel.blur);
        },
        (error) => set(undefined, messageOf(error)),
      );
  const inUse = useMemo(
    () => loaded && JSON.stringify(loaded.blur) === JSON.stringify(value),
    [loaded, value],
  );
  return (
    <div class="control kernel-tools">
      <div class="row">
        {children}
        <button type="button" class="button" aria-expanded={drawing} onClick={() => setDrawing(!drawing)}>
          Draw a kernel
        </button>
        <FileButton label="A kernel, as a picture, an array or a text matrix" onFile={load}>
          Load one…
        </FileButton>
      </div>
      {inUse && loaded && (loaded.exact || loaded.notes.length > 0) && (
        <p class="note" role="status">
          {loaded.file.name}:{" "}
          {[...(loaded.exact ? ["it is taken as it is"] : []), ...loaded.notes].join("; ")}.{" "}
          <button type="button" class="link" onClick={() => load(loaded.file, !loaded.exact)}>
            {loaded.exact ? "Tidy it" : "Take the file as it is"}
          </button>
        </p>
      )}
      {drawing && <KernelPad blur={value} onChange={set} />}
      <Refusal reason={refusal} />
    </div>
  );
}
