// What each verdict and finding says, against the record of our runs.
import { describe, expect, test } from "vitest";
import { PAPERS } from "../../www/src/pages/papers/presets.ts";
import { about, atLeast, atMost, reading } from "../support/says.ts";
import { RECORD } from "./record.ts";
import { DRAWS, PIECE, SAMPLES, SMALL_STEP, studiesOf, studyOf } from "./trials.ts";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh"];
const COUNTS = ["no", "one", "two", "three", "four", "five", "six", "seven"];

/** Of the IDFB paper's seven methods. */
const WITHOUT_INERTIA = [0, 1, 3, 5];

const checked = new Set<string>();

/** `check` proves the words of one text of a study, and returns the mark that the runs earn if it is a verdict. */
function claim(name: string, part: "per_iteration" | "equal_cost" | number, check): void {
  const study = studyOf(name);
  const { text, holds } = typeof part === "number" ? { text: study.findings[part] } : study.verdict[part];
  checked.add(text);
  test(`${name}, ${typeof part === "number" ? `finding ${part + 1}` : part}`, () => {
    const { says, unsaid } = reading(text);
    expect(check(says)).toBe(holds);
    expect(unsaid(), "a figure that nothing measures").not.toMatch(/\d/);
  });
}

/** The solvers' indices, from the highest score down. */
const order = (scores: number[]) => scores.map((_, index) => index).sort((a, b) => scores[b] - scores[a]);
const place = (scores: number[], solver: number) => order(scores).indexOf(solver);
const span = (values: number[]) => [Math.min(...values), Math.max(...values)];
const sameIn = (runs, figure) => {
  expect(new Set(runs.map((run) => String(figure(run)))).size).toBe(1);
  return figure(runs[0]);
};
const runsOf = (paper: string, suffix = "") => studiesOf(paper).map((name) => RECORD[name + suffix]);
const gradientsEach = (runs, solver: number) =>
  COUNTS[sameIn(runs, ({ cost, iteration }) => Math.round(cost[solver] / iteration[solver]))];
const publishedOrder = (name: string, score: string) => order(studyOf(name).published[0].figures[score]);

/** The scores of a study's solvers, with FISTA and NAGA at the small step. */
function withSmallSteps(name: string, score: string): number[] {
  const small = [...RECORD[`${name} with small steps`][score]];
  const isChanged = ({ method }) => ["fista", "naga"].includes(method);
  return studyOf(name).solvers.map((solver, at) =>
    isChanged(solver) ? small.shift() : RECORD[name][score][at],
  );
}

describe("IMFBS", () => {
  const [name, fista, naga, imfbs] = ["imfbs/disk", 1, 3, 5];
  claim(name, "per_iteration", (says) => {
    const all = runsOf("imfbs").flatMap(({ at }) => Object.values(at));
    expect(sameIn(all, ({ snr }) => order(snr).slice(0, 2))).toEqual([naga, imfbs]);
    const [least, most] = span(all.map(({ snr }) => snr[naga] - snr[imfbs]));
    says`beats four of its five rivals under each blur and at each checkpoint, but NAGA leads it by ${least} to ${most} dB`;
    return "partly";
  });
  claim(name, "equal_cost", (says) => {
    const runs = runsOf("imfbs", " at equal cost");
    const rank = sameIn(runs, ({ snr }) => place(snr, imfbs));
    const [least, most] = span(runs.map(({ snr }) => snr[fista] - snr[imfbs]));
    says`takes ${gradientsEach(runs, imfbs)} gradients. With ${runs[0].cost[fista]} each it comes ${ORDINALS[rank]} of six`;
    says`${least} to ${most} dB behind FISTA-BT`;
    return rank === 0 ? "yes" : "no";
  });
  claim(name, 0, (says) => {
    expect(sameIn(runsOf("imfbs"), ({ rejected }) => rejected[imfbs])).toBe(0);
    says`With L = 1 the paper’s σ passes the linesearch at once`;
  });
  claim(name, 1, (says) => {
    says`at ${SMALL_STEP}/L, its order of the best four comes out`;
    expect(order(withSmallSteps(name, "snr")).slice(0, 4)).toEqual(publishedOrder(name, "snr").slice(0, 4));
  });
});

describe("IFBAS", () => {
  const [name, fista, ffb, naga, ifbas] = ["ifbas/gaussian", 0, 1, 2, 3];
  const [hastened] = RECORD[`${name} with FISTA's inertia`].psnr;
  claim(name, "per_iteration", (says) => {
    const runs = runsOf("ifbas");
    expect(sameIn(runs, ({ psnr }) => place(psnr, ifbas))).toBe(3);
    const [least, most] = span(runs.map(({ psnr }) => psnr[naga] - psnr[ifbas]));
    says`comes last of four under each blur, ${least} to ${most} dB behind NAGA`;
    expect(runs[0].coverage[ifbas], "as its note says").toBe("outside");
    return "no";
  });
  claim(name, "equal_cost", (says) => {
    const runs = runsOf("ifbas", " at equal cost");
    expect(sameIn(runs, ({ psnr }) => place(psnr, ifbas))).toBe(3);
    const [least, most] = span(runs.map(({ psnr }) => psnr[fista] - psnr[ifbas]));
    says`takes ${gradientsEach(runs, ifbas)} gradients. With ${runs[0].cost[fista]} each it comes last, ${least} to ${most} dB behind FISTA`;
    return "no";
  });
  claim(name, 0, (says) => {
    says`it reaches ${hastened} dB under the first blur and passes FFB`;
    expect(hastened).toBeGreaterThan(RECORD[name].psnr[ffb]);
  });
  claim(name, 1, (says) => {
    says`at ${SMALL_STEP}/L, the paper’s order comes out`;
    expect(order(withSmallSteps(name, "psnr").with(ifbas, hastened))).toEqual(publishedOrder(name, "psnr"));
  });
});

describe("MIFBF", () => {
  const [name, mifbf, fista] = ["mifbf/disk", 0, 5];
  const behindFista = (runs) => span(runs.map(({ psnr }) => psnr[fista] - psnr[mifbf]));
  claim(name, "per_iteration", (says) => {
    for (const study of studiesOf("mifbf")) {
      expect(order(RECORD[study].psnr.slice(0, fista))).toEqual(publishedOrder(study, "psnr"));
      expect(place(RECORD[study].ssim.slice(0, fista), mifbf)).toBe(0);
    }
    const [least, most] = behindFista(runsOf("mifbf"));
    says`is ${least} to ${most} dB better still`;
    return "yes";
  });
  claim(name, "equal_cost", (says) => {
    const runs = runsOf("mifbf", " at equal cost");
    const [lead] = span(runs.map(({ psnr }) => psnr[mifbf] - Math.max(...psnr.slice(1, fista))));
    const [least, most] = behindFista(runs);
    says`With ${runs[0].cost[fista]} gradients each, MIFBF leads its rivals by more than ${atLeast(lead)} dB`;
    says`stays ${least} to ${most} dB ahead`;
    return lead > 0 ? "yes" : "no";
  });
  claim(name, 0, (says) => {
    const [whole, half] = [runsOf("mifbf"), runsOf("mifbf", " at equal cost")];
    const [, gain] = span(whole.map(({ psnr }, blur) => psnr[mifbf] - half[blur].psnr[mifbf]));
    const { after } = studyOf(name).solvers[mifbf].inertias[0];
    expect(half[0].iteration[mifbf]).toBe(after);
    says`ends at iteration ${after}, and in the ${whole[0].iteration[mifbf] - after} that follow it gains at most ${atMost(gain)} dB`;
  });
});

describe("NMFBS", () => {
  const [name, fista, cn, naga, nmfbs] = ["nmfbs/disk", 0, 1, 2, 3];
  claim(name, "per_iteration", (says) => {
    const runs = runsOf("nmfbs");
    expect(sameIn(runs, ({ psnr }) => order(psnr))).toEqual([naga, fista, nmfbs, cn]);
    const [least, most] = span(runs.map(({ psnr }) => psnr[naga] - psnr[nmfbs]));
    says`third of four under each blur: ahead of FISTA-CN, but behind FISTA-BT, and ${least} to ${most} dB behind NAGA`;
    return "no";
  });
  claim(name, "equal_cost", (says) => {
    const runs = runsOf("nmfbs", " at equal cost");
    expect(sameIn(runs, ({ psnr }) => place(psnr, nmfbs))).toBe(3);
    const [least, most] = span(runs.map(({ psnr }) => psnr[fista] - psnr[nmfbs]));
    says`takes ${gradientsEach(runs, nmfbs)} gradients. With ${runs[0].cost[fista]} each it comes last, ${least} to ${most} dB behind FISTA-BT`;
    return "no";
  });
  claim(name, 0, (says) => {
    says`at ${SMALL_STEP}/L, its order comes out`;
    expect(order(withSmallSteps(name, "psnr"))).toEqual(publishedOrder(name, "psnr"));
  });
});

describe("IDFB's Table 1", () => {
  const [name, printed, inferred] = ["idfb/table1", 0, 4];
  const { solvers } = studyOf(name);
  /** The paper's figures less ours. */
  const shortfall = (study: string, score = "psnr") =>
    studyOf(study).published[0].figures[score].map(
      (theirs, row) => theirs - RECORD[`${study} on Cameraman`][score][row],
    );
  const worst = (gaps: number[]) => atMost(Math.max(...gaps.map(Math.abs)));
  claim(name, "per_iteration", (says) => {
    const blurred = shortfall(name);
    says`three rows come out within ${worst(blurred.slice(1, inferred))} dB`;
    says`with σ = ${solvers[printed].sigma} is ${blurred[printed]} dB lower as printed`;
    says`within ${worst([blurred[inferred]])} dB if its θ is read as ${solvers[inferred].theta}`;
    says`from a black start, within ${worst(shortfall(`${name}-black`).slice(1))} dB`;
    says`they are ${atLeast(Math.min(...shortfall(`${name}-random`)))} dB or more lower`;
    return "partly";
  });
  claim(name, "equal_cost", (says) => {
    const { psnr } = RECORD[`${name} on Cameraman at equal cost`];
    const [[best], [fastest]] = [order(psnr), order(RECORD[`${name} on Cameraman`].psnr)];
    says`with ${studyOf(name).stop.iterations} gradients each, σ = ${solvers[best].sigma} leads with ${psnr[best]} dB`;
    says`σ = ${solvers[fastest].sigma}, the best per iteration, has ${psnr[fastest]} dB`;
    return "partly";
  });
  claim(name, 0, (says) => {
    const { theta } = solvers[inferred];
    says`That θ = ${solvers[printed].theta} is a misprint of ${theta} is our inference. With ${theta} the row’s`;
    expect(RECORD[`${name}-black on Cameraman`].psnr[printed]).toBeLessThan(0);
  });
  claim(name, 1, (says) => {
    says`comes out within ${worst(shortfall(name, "ssim").slice(1))} when pixels of 0 to 255`;
    says`a dynamic range of 1, so this rerun sets ssim_range to 1/${1 / studyOf(name).problem.ssim_range}`;
  });
});

describe("IDFB against six methods", () => {
  const [idfb, backtracking, fista] = [4, 6, 7];
  const theirs = (values: number[]) => values.slice(0, fista);
  const onBoth = (suffix = "") =>
    ["", " on Cameraman"].map((picture) => RECORD[`idfb/methods${picture}${suffix}`]);
  claim("idfb/methods", "per_iteration", (says) => {
    for (const { psnr, ssim } of onBoth()) {
      says`leads in PSNR by ${psnr[idfb] - Math.max(...theirs(psnr).toSpliced(idfb, 1))} dB, and in SSIM too`;
      expect(place(theirs(ssim), idfb)).toBe(0);
      says`Method ${order(psnr).find((solver) => WITHOUT_INERTIA.includes(solver)) + 1} narrowly leads`;
    }
    return "yes";
  });
  claim("idfb/methods", "equal_cost", (says) => {
    const [[whole], [{ psnr, iteration, cost }]] = [onBoth(), onBoth(" at equal cost")];
    const rank = place(theirs(psnr), idfb);
    says`IDFB’s ${whole.iteration[idfb]} iterations take about ${about(whole.cost[idfb])} gradients`;
    says`With ${cost[fista]} each it makes ${iteration[idfb]} iterations and comes ${ORDINALS[rank]} of seven`;
    says`${psnr[fista] - psnr[idfb]} dB behind plain FISTA`;
    return rank === 0 ? "yes" : "no";
  });
  claim("idfb/methods", 0, (says) => {
    says`Method ${backtracking + 1} starts every search from σ`;
    expect(onBoth()[0].coverage[backtracking]).toBe("outside");
  });

  const draws = (study: string, suffix = "") =>
    Array.from({ length: DRAWS }, (_, seed) => RECORD[`idfb/${study} draw ${seed}${suffix}`]);
  const isLeast = (values: number[]) => values[idfb] === Math.min(...theirs(values));
  const target = studyOf("idfb/regression").stop.target.value;
  /** What it took to reach the target. */
  const toReach = (run, figure: string) =>
    run[figure].map((spent, solver) => (run.mse[solver] <= target ? spent : Infinity));
  const reached = () => draws("regression").filter(({ mse }) => mse.some((error) => error <= target));
  claim("idfb/regression", "per_iteration", (says) => {
    const wins = reached().filter(
      (run) => run.mse[idfb] <= target && isLeast(toReach(run, "iteration")),
    ).length;
    says`In ${wins} of ${DRAWS} draws IDFB reaches the target in the fewest iterations`;
    says`In the other ${DRAWS - reached().length} no method reaches it`;
    return wins === reached().length ? "yes" : "partly";
  });
  claim("idfb/regression", "equal_cost", (says) => {
    const costs = reached().map((run) => toReach(run, "cost"));
    says`In those ${costs.filter(isLeast).length} draws it also needs the fewest gradients`;
    says`needs fewer in ${costs.filter((cost) => cost[fista] < cost[idfb]).length} of them`;
    return costs.every(isLeast) ? "yes" : "partly";
  });
  /** Nine draws in ten make a claim hold. */
  const markOf = (wins: number) => (wins >= 0.9 * DRAWS ? "yes" : wins > 0 ? "partly" : "no");
  claim("idfb/fits", "per_iteration", (says) => {
    const wins = draws("fits").filter(({ mse }) => isLeast(mse)).length;
    says`in ${wins} of ${DRAWS} draws`;
    return markOf(wins);
  });
  claim("idfb/fits", "equal_cost", (says) => {
    const runs = draws("fits", " at equal cost");
    const wins = runs.filter(({ mse }) => isLeast(mse)).length;
    says`With ${runs[0].cost[fista]} gradients each it has the lowest of the seven in ${wins} of ${DRAWS} draws`;
    expect(runs.every(({ mse }) => mse[fista] < Math.min(...theirs(mse)))).toBe(true);
    return markOf(wins);
  });
});

describe("over the sample pictures", () => {
  for (const [name, own, score] of [
    ["imfbs/gaussian", 5, "snr"],
    ["ifbas/gaussian", 3, "psnr"],
    ["mifbf/gaussian", 0, "psnr"],
    ["nmfbs/gaussian", 3, "psnr"],
    ["idfb/methods", 4, "psnr"],
  ] as const) {
    const { findings, solvers, added = 0, published } = studyOf(name);
    claim(name, findings.length - 1, (says) => {
      const orders = RECORD[`${name} over the samples`].cases.map((run) =>
        order(run[score].slice(0, solvers.length - added)),
      );
      const count = (holds) => orders.filter(holds).length;
      says`a ${PIECE.width}×${PIECE.height} piece of each of the ${SAMPLES.length} sample pictures`;
      says`comes first on ${count(([best]) => best === own)}`;
      if (published.length > 0) {
        says`whole ranking holds on ${count((ours) => String(ours) === String(publishedOrder(name, score)))}`;
      } else {
        const leads = (ours) => ours.find((solver) => WITHOUT_INERTIA.includes(solver)) === 5;
        says`Method 6 leads those without inertia on ${count(leads)}`;
      }
    });
  }
});

test("no verdict or finding goes unchecked", () => {
  const texts = PAPERS.flatMap(({ studies }) => studies).flatMap(({ verdict, findings }) => [
    ...Object.values(verdict).map(({ text }) => text),
    ...findings,
  ]);
  expect(texts.filter((text) => !checked.has(text))).toEqual([]);
});
