import type { Mask } from "../../engine/core.ts";
import { referenceFor } from "../../engine/pictures.ts";
import { raceOnData } from "../../race/own-data.ts";
import type { Race } from "../../race/race.ts";
import { FileButton } from "../../ui/fields.tsx";
import { Refusal, useRefusal } from "../../ui/refusal.tsx";
import { brushWidth } from "../pictures/brush.tsx";
import { useSetting } from "./plain-controls.tsx";

/** The ways to a mask of one's own. They unfold once there is a mask. */
export function MaskTools({ race }: { race: Race }) {
  const { value: mask, set, refusal } = useSetting<Mask | undefined>({ race, path: "problem.mask" });
  const [fileRefusal, record] = useRefusal(mask);
  if (!mask) return null;
  const strokes = mask.kind === "strokes" ? mask.strokes : [];
  const paint = (next: number[][]) => set({ kind: "strokes", strokes: next });
  const load = async (file: File) => {
    const picture = referenceFor(file);
    record(await raceOnData(race, { mask: { kind: "picture", picture } }, { [picture]: file }));
  };
  // For whoever has no pointer to paint with.
  const scratch = () => {
    const { width = 1, height = 1 } = race.scene.peek()?.info ?? {};
    const ends = [width, height, width, height].map((side) => Math.round(side * Math.random()));
    paint([...strokes, [brushWidth(width), ...ends]]);
  };
  return (
    <div class="control">
      {mask.kind === "strokes" && <p class="note">Drag over a picture to scratch it.</p>}
      <div class="row">
        <button type="button" class="button" onClick={scratch}>
          Add a scratch
        </button>
        {strokes.length > 0 && (
          <button type="button" class="button" onClick={() => paint(strokes.slice(0, -1))}>
            Undo
          </button>
        )}
        <FileButton label="A mask, white where a pixel is known" onFile={(file) => void load(file)}>
          Load a mask…
        </FileButton>
      </div>
      <Refusal reason={refusal ?? fileRefusal} />
    </div>
  );
}
