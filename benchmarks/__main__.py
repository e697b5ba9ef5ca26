"""`python -m benchmarks [PART...]` prints Markdown tables; with no part, all of them."""

import argparse
import importlib

PARTS = (
    "everyday",
    "large",
    "cities",
    "equal_shares",
    "methods",
    "rounds",
    "turns",
    "limits",
    "cancel",
    "app",
    "ballot",
    "load",
    "public",
    "reading",
)

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or PARTS
    if unknown := set(parts).difference(PARTS):
        parser.error(f"there is no part called {unknown.pop()}")
    for part in parts:
        print(f"\n## {part}\n", flush=True)
        importlib.import_module(f"benchmarks.{part}").main()
