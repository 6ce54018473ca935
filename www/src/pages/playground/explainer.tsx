import { experimentHref } from "../../race/link.ts";
import { LOW_LIGHT } from "../../race/openings.ts";
import { Tex } from "../../ui/math.tsx";

/** What the race is about, for someone who has come by a link. */
export function Explainer() {
  return (
    <section class="page-section explainer" aria-labelledby="explainer-title">
      <h2 id="explainer-title">What is racing here</h2>
      <div class="columns">
        <div>
          <h3>One step, in two halves</h3>
          <p>
            Deblurring minimises a smooth misfit <Tex tex="f(x)=\|Ax-b\|^2/2" /> plus a regulariser{" "}
            <Tex tex="g" />, which need not be smooth. A forward–backward step follows the gradient of the
            first, then applies the proximal map of the second.
          </p>
          <Tex display tex="x_{n+1}=\operatorname{prox}_{\alpha g}(x_n-\alpha\nabla f(x_n))" />
        </div>
        <div>
          <h3>Inertia chooses where to step from</h3>
          <p>
            An inertial method first carries on in the direction of its last move, by a weight{" "}
            <Tex tex="\theta_n" /> that follows a schedule. That takes no further gradient, but it can
            overshoot.
          </p>
          <Tex display tex="z_n=x_n+\theta_n\,(x_n-x_{n-1})" />
        </div>
        <div>
          <h3>A linesearch chooses how far</h3>
          <p>
            It tries <Tex tex="\alpha=\sigma,\ \sigma\theta,\ \sigma\theta^2,\dots" /> until the trial point{" "}
            <Tex tex="p" /> passes a test like the one below. It needs no Lipschitz constant, but every trial
            has its price: plot against <em>cost</em> to see it. Where the safe step is far too short, it
            earns that price:{" "}
            <a
              href={experimentHref(LOW_LIGHT, { metric: "objective", axis: "cost" })}
              onClick={() => scrollTo(0, 0)}
            >
              race on photon counts
            </a>
            .
          </p>
          <Tex display tex="\alpha\,\|\nabla f(p)-\nabla f(z)\|\le\delta\,\|p-z\|" />
        </div>
      </div>
    </section>
  );
}
