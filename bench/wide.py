#!/usr/bin/env python3
"""Times Baxter's algebra beside FLINT on many shapes of input, and prints a table in Markdown.

    bench/wide.py [PREFIX ...] [--seed N] [--runs N] [--threads N] [--scale S] [--growth S] [--alone] [--dump]

Only the operation is timed, not parsing or start-up. Both sides get the same threads, and their results
must agree at a point modulo a prime. A ratio is FLINT's least time over Baxter's: above 1, Baxter is
faster. Memory is the largest resident size, less that of the same program with no job. A run that is
stopped or refused counts as the limit. Needs a C compiler, GNU time and timeout, and libflint-dev.

--growth gives how many times longer a shape takes at a larger size, beside what the bound of Baxter's
algorithm predicts. In a bound, M is a product, G a gcd modulo a prime, T a Taylor shift, C a binomial
coefficient, and S an expansion by minors of so many terms; see shapes.py. A run that is stopped gives the
growth so far, after ">".
"""
import argparse
import random
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from race import compile_peer, run_count, timed
from shapes import bounds, cost, jobs, shapes


class Result(NamedTuple):
    seconds: float
    megabytes: float
    fingerprint: str | None  # None if the run was stopped or refused
    refused: bool = False


class Peer:
    def __init__(self, program: str, threads: int, limit: float) -> None:
        self.command = ["env", f"THREADS={threads}", f"GOMAXPROCS={threads}", "timeout", str(limit), program]
        self.limit, self.idle = limit, 0.0
        self.idle = self.run("1\n").megabytes

    def run(self, text: str) -> Result:
        try:
            run = timed(self.command, text)
        except SystemExit as stop:
            if "exit 124" not in str(stop) and "limit exceeded" not in str(stop):
                raise
            return Result(self.limit, 0, None, refused="limit exceeded" in str(stop))
        seconds, fingerprint = run.output.split()
        return Result(max(float(seconds), 1e-6), max(run.megabytes - self.idle, 0), fingerprint)


def race(peers: list[Peer], name: str, text: str, runs: int) -> list[Result]:
    """The fastest run of each peer. They take turns, and a slow shape is run once."""
    rounds = []
    for _ in range(runs):
        rounds.append([peer.run(text) for peer in peers])
        if len({r.fingerprint for r in rounds[-1] if r.fingerprint}) > 1:
            raise SystemExit(f"{name}: the results differ")
        if max(r.seconds for r in rounds[-1]) > 5:
            break
    return [min(results, key=lambda r: r.seconds) for results in zip(*rounds)]


def figure(x: float) -> str:
    return f"{x:.0f}" if x >= 99.95 else f"{x:#.3g}".rstrip(".")


def time_of(result: Result) -> str:
    return f"{figure(1000 * result.seconds)} ms" if result.fingerprint else "refused" if result.refused else "stopped"


def growth_of(small: Result, large: Result) -> str:
    if large.refused or not small.fingerprint:
        return time_of(large if large.refused else small)
    return ("" if large.fingerprint else "> ") + figure(large.seconds / small.seconds)


def row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def positive(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError("must be above 0")
    return float(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("prefixes", nargs="*", metavar="prefix", help="of the names of shapes; all of them by default")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--runs", type=run_count, default=3)
    parser.add_argument("--threads", type=run_count, default=2)
    parser.add_argument("--limit", type=positive, default=20, help="seconds for one run")
    parser.add_argument("--scale", type=positive, default=1, help="multiplies the size of each shape")
    parser.add_argument("--growth", type=positive, help="also give how much longer each side takes at so many times the size")
    parser.add_argument("--alone", action="store_true", help="with --growth, leave out FLINT at the larger size")
    parser.add_argument("--flint", help="the install prefix of a FLINT other than Debian's")
    parser.add_argument("--dump", action="store_true", help="print the jobs, and time nothing")
    args = parser.parse_intermixed_args()
    every = list(shapes(random.Random()))
    if unknown := [prefix for prefix in args.prefixes if not any(name.startswith(prefix) for name in every)]:
        parser.error(f"no shape begins with {unknown[0]}: choose from {', '.join(every)}")
    names = [name for name in every if name.startswith(tuple(args.prefixes or [""]))]
    if args.dump:
        print("".join(jobs(name, args.seed, args.scale) for name in names), end="")
        return

    with tempfile.TemporaryDirectory() as folder:
        driver = str(Path(folder, "driver"))
        subprocess.run(["go", "build", "-C", Path(__file__).with_name("driver"), "-o", driver], check=True)
        peers = [Peer(program, args.threads, args.limit) for program in (compile_peer(folder, "flint_wide", args.flint), driver)]
        heads = ["shape", "FLINT", "Baxter", "ratio", "MB, FLINT", "MB, Baxter"]
        growing = slice(1 if args.alone else 0, None)
        heads += [*["growth, FLINT", "growth, Baxter"][growing], "predicted", "bound"] if args.growth else []
        row(heads)
        print("|---" * len(heads) + "|")
        ratios = {}
        for name in names:
            results = race(peers, name, jobs(name, args.seed, args.scale), args.runs)
            ratios[name] = results[0].seconds / results[1].seconds
            cells = [f"`{name}`", *map(time_of, results), figure(ratios[name]), *(f"{r.megabytes:.0f}" for r in results)]
            if args.growth:
                scale = args.scale * args.growth
                cells += map(growth_of, results[growing], race(peers[growing], name, jobs(name, args.seed, scale), 1))
                cells += [figure(cost(name, scale) / cost(name, args.scale)), f"`{bounds(scale)[name][0]}`"]
            row(cells)
    least = min(ratios, key=ratios.__getitem__)
    print(f"\nThe geometric mean is {figure(statistics.geometric_mean(ratios.values()))}, and the least is"
          f" {figure(ratios[least])} (`{least}`). Below 1: {sum(r < 1 for r in ratios.values())} of {len(ratios)}.")


if __name__ == "__main__":
    main()
