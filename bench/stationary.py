#!/usr/bin/env python3
"""Times Baxter's stationary state beside Singular's, whole process against whole process.

    stationary.py BAXTER [--runs N]

Singular finds the symbolic kernel of H on 1,1,1,1,1 (120 states) with `syz`. Baxter gives the
whole symbolic vector of 1,1,1,1,1,1 (720 states), and the exact probabilities of 1,1,1,1,1,1,1
(5,040 states) at a rational point. Every answer is checked. Times are medians, and memory is the
largest resident size in any run. Needs Singular and GNU time.
"""
import argparse
import json
import shutil
import statistics
import tempfile
from fractions import Fraction
from pathlib import Path

from race import run_count, summary, timed

SITES = 5
SECTOR = ",".join("1" * SITES)
SYMBOLIC = ["table", "stationary", "--sector", "1,1,1,1,1,1", "--format", "count"]
POINT = ["table", "stationary", "--sector", "1,1,1,1,1,1,1", "--probability",
         "--set", "t=1/2", "--set", "x=1,2,3,4,5,6,7", "--format", "json"]


def singular_script(baxter: str) -> str:
    """H is given in its easiest form: in y = 1/x, and times [2][3][4], so that entries are polynomials."""
    sites = range(1, SITES + 1)
    settings = [word for j in sites for word in ("--set", f"x{j}=1/y{j}")]
    entries = json.loads(timed([baxter, "table", "markov", "--sector", SECTOR, "--format", "json", *settings]).output)["entries"]
    index = {s: i for i, s in enumerate(sorted({tuple(e["from"]) for e in entries}), 1)}
    lines = [f"ring r = 0, (t,{','.join(f'y{j}' for j in sites)}), dp;",
             "poly D = (1+t)*(1+t+t^2)*(1+t+t^2+t^3);",
             f"matrix H[{len(index)}][{len(index)}];"]
    for e in entries:
        numerator, _, denominator = e["value"].partition("/")
        lines.append(f"H[{index[tuple(e['to'])]},{index[tuple(e['from'])]}] = ({numerator})*(D/({denominator or 1}));")
    return "\n".join([*lines, "module K = syz(H);", "size(K);", "quit;"])


def check(what: str, got: object, want: object) -> None:
    if got != want:
        raise SystemExit(f"{what}: got {got}, want {want}")


def check_law(output: str) -> None:
    """The density of the strongest species on the first site is x1/(x1+...+x7)."""
    law = {tuple(e["state"]): Fraction(e["value"]) for e in json.loads(output)["entries"]}
    check("states", len(law), 5040)
    check("total probability", sum(law.values()), 1)
    check("density", sum(p for s, p in law.items() if s[0] == 6), Fraction(1, 28))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("baxter")
    parser.add_argument("--runs", type=run_count, default=3)
    args = parser.parse_args()
    if missing := [tool for tool in (args.baxter, "Singular", "time") if not shutil.which(tool)]:
        parser.error(f"cannot run {missing[0]}")
    singular, symbolic, point = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "kernel.sing")
        script.write_text(singular_script(args.baxter))
        by_queues = int(timed([args.baxter, *SYMBOLIC, "--method", "queues"]).output)
        for _ in range(args.runs):
            singular.append(timed(["Singular", "-q", str(script)]))
            check("generators of Singular's kernel", singular[-1].output.strip(), "1")
            symbolic.append(timed([args.baxter, *SYMBOLIC]))
            check("terms, against the method of queues", int(symbolic[-1].output), by_queues)
            point.append(timed([args.baxter, *POINT]))
            check_law(point[-1].output)
    ratio = statistics.median(a.seconds / b.seconds for a, b in zip(singular, symbolic))
    print(f"Singular  symbolic,   120 states {summary(singular)}")
    print(f"Baxter    symbolic,   720 states {summary(symbolic)}   {ratio:6.1f}x")
    print(f"Baxter    a point,  5,040 states {summary(point)}")


if __name__ == "__main__":
    main()
