"""Times Phaseline beside its peers on the same inputs, and its own solvers beside each other."""

from __future__ import annotations

import argparse
import subprocess
from pathlib import Path

import report
import targets
import tools
from report import Series
from targets import Target
from tools import Outcome

OUT = Path(__file__).resolve().parent / "target"
DEGREES = (100, 1000, 10_000, 100_000, 2**20)
BATCH_JOBS, BATCH_DEGREE = 60, 10_000
HEADLINE_ROUNDS = 7
DEFAULT_LIMIT = 60

# The highest degree at which each solver is timed; the next would take minutes or be refused.
SOLVER_DEGREES = (30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)
COMPLETIONS = {"weiss": 100_000, "optimization": 10_000, "wilson": 300, "prony": 300, "roots": 100}
INVERSES = {
    "inlfft": 100_000,
    "fast-fixed-point": 100_000,
    "layer-stripping": 100_000,
    "half-cholesky": 30_000,
    "fixed-point": 3000,
    "lbfgs": 3000,
    "riemann-hilbert": 1000,
    "newton": 1000,
}


def peer_series(peer: str, inputs: dict[int, Target], limit: float) -> dict[int, Outcome]:
    """Stops where even linear growth from the last time would pass the limit."""
    outcomes: dict[int, Outcome] = {}
    reach = float("inf")
    for degree, target in inputs.items():
        if degree > reach:
            break
        attempts = []
        for solver in tools.PEERS[peer].values():
            attempts.append(tools.run_peer(solver, target, limit))
            if attempts[-1].solved or attempts[-1].note == "timed out":
                break
        outcomes[degree] = min(attempts, key=lambda outcome: outcome.error)
        reach = degree * limit / outcomes[degree].seconds if outcomes[degree].solved else 0
    return outcomes


def family_series(family: str, degrees: list[int], limit: float) -> Series:
    inputs = {degree: targets.make(family, degree) for degree in degrees}
    jobs = [(tools.write_job(OUT / f"{degree}.json", target), target) for degree, target in inputs.items()]
    # A middle degree takes every path, so it goes first as well, to warm the JVM.
    warm = tools.run_warm([jobs[len(jobs) // 2], *jobs])[1:]
    series: Series = {"Phaseline, warm": dict(zip(degrees, warm, strict=True)), "Phaseline, cold": {}}
    for path, target in jobs:
        seconds, results = tools.run_cold([path])
        series["Phaseline, cold"][target.degree] = tools.judged(seconds, results[0], target)
    for peer in ["nlft-qsp"] if family == "random complex" else tools.PEERS:
        series[peer] = peer_series(peer, inputs, limit)
    return series


def solver_series(role: str, reach: dict[str, int], top: int) -> Series:
    """Whole jobs with one solver named, on real symmetric targets of norm 0.3, which every solver takes."""
    inputs = {degree: targets.make("real symmetric", degree, norm=0.3) for degree in SOLVER_DEGREES if degree <= top}
    cases = [(name, degree) for name in reach for degree in inputs if degree <= reach[name]]
    jobs = [
        (tools.write_job(OUT / f"{name}-{degree}.json", inputs[degree], solvers={role: name}), inputs[degree])
        for name, degree in cases
    ]
    series: Series = {name: {} for name in reach}
    for (name, degree), outcome in zip(cases, tools.run_warm(jobs), strict=True):
        series[name][degree] = outcome
    return series


def headline() -> str:
    """One warm job and one command for many, each right beside nlft-qsp, since a shared machine's speed drifts."""
    inputs = [targets.make("random complex", BATCH_DEGREE, seed) for seed in range(BATCH_JOBS)]
    paths = [tools.write_job(OUT / f"batch-{k}.json", target) for k, target in enumerate(inputs)]
    rounds = []
    for turn in range(HEADLINE_ROUNDS):
        warm = tools.run_warm([(paths[turn], inputs[turn])])[0]
        peer = tools.run_peer(tools.nlft_qsp_inverse_fft, inputs[turn], DEFAULT_LIMIT)
        seconds, results = tools.run_cold(paths)
        if not (warm.solved and peer.solved and tools.judged(seconds, results[turn], inputs[turn]).solved):
            raise SystemExit(f"a tool did not solve {paths[turn]}")
        rounds.append((peer.seconds, warm.seconds, seconds))
    return report.headline(BATCH_JOBS, rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--limit", type=float, default=DEFAULT_LIMIT, help="seconds that a peer may take for one target"
    )
    parser.add_argument("--max-degree", type=int, default=max(DEGREES), help="leave out higher degrees")
    parser.add_argument("--plot", type=Path, default=OUT / "performance.png", help="where the plot goes")
    parser.add_argument("--headline", action="store_true", help="measure only the first table, at degree 10,000")
    args = parser.parse_args()
    subprocess.run([tools.ROOT / "phaseline", "--version"], check=True)
    if args.headline or args.max_degree >= BATCH_DEGREE:
        print(headline(), flush=True)
    if args.headline:
        return

    panels = {}
    for family in targets.FAMILIES:
        panels[family] = family_series(family, [d for d in DEGREES if d <= args.max_degree], args.limit)
        print(report.table(family, panels[family]), flush=True)
    for role, reach in (("completion", COMPLETIONS), ("inverse", INVERSES)):
        title = f"{role} solvers"
        panels[title] = solver_series(role, reach, args.max_degree)
        print(report.table(title, panels[title]), flush=True)
    report.plot(args.plot, panels)
    print(f"The plot is in {args.plot}")


if __name__ == "__main__":
    main()
