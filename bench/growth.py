#!/usr/bin/env python3
"""Times the three lattice jobs on longer and longer rings, until one passes a limit of time or memory.

    growth.py BAXTER [--limit SECONDS]

The rings have one species, two, or a different one on each site, in equal numbers as far as
they can be. Each time is of one run. Needs GNU time and timeout.
"""
import argparse
import itertools

from race import commute, theorem, timed, transfer


def balanced(sites: int, letters: int) -> str:
    return ",".join(str((sites + h) // letters) for h in reversed(range(letters)))


FAMILIES = {
    "n = 1": lambda sites: balanced(sites, 2),
    "n = 2": lambda sites: balanced(sites, 3),
    "n = L-1": lambda sites: balanced(sites, sites),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("baxter")
    parser.add_argument("--limit", default="60", help="seconds for one run")
    args = parser.parse_args()
    for job, (family, sector_of) in itertools.product((transfer, theorem, commute), FAMILIES.items()):
        for sector in map(sector_of, itertools.count(4)):
            label = f"{job.__name__:9} {family:8} {sector:18}"
            try:
                run = timed(["timeout", args.limit, args.baxter, *job(sector).baxter])
            except SystemExit as stop:
                if "exit 124" not in str(stop) and "memory budget" not in str(stop):
                    raise
                print(label, "out of time" if "exit 124" in str(stop) else "out of memory", flush=True)
                break
            print(label, f"{run.seconds:7.2f} s {run.megabytes:5.0f} MB", flush=True)


if __name__ == "__main__":
    main()
