import { lane, poolSize } from "../../engine/pool.ts";
import type { Race } from "../../race/race.ts";
import { useAnswer } from "../../race/use-answer.ts";
import { formatFixed } from "../../ui/format.ts";
import { Divider } from "./divider.tsx";
import { PictureFrame, StillCanvas } from "./picture-frame.tsx";
import type { Viewport } from "./viewport.ts";

/** What one division in the frequency domain achieves, for the iterative methods to be measured against. */
export function WienerCard({ race, viewport }: { race: Race; viewport: Viewport }) {
  const scene = race.scene.value;
  const result = useAnswer(scene, async () => scene && lane(poolSize - 1).call("wiener", scene.spec));
  return (
    <figure class="card" style={{ "--solver": "var(--muted)" }}>
      <figcaption>
        <span class="card-title">Wiener filter</span>
        {result?.psnr !== undefined && <span class="score">{formatFixed(result.psnr, 2)} dB</span>}
      </figcaption>
      <PictureFrame viewport={viewport}>
        <StillCanvas frame={result?.frame} label="Restored by the Wiener filter" />
        {race.display.value.view === "compare" && <Divider viewport={viewport} before={scene?.observed} />}
      </PictureFrame>
      <p class="card-foot">yardstick · no iterations</p>
    </figure>
  );
}
