#!/usr/bin/env python3
"""Measures how often whylog's explanation marks the line of a one-token slip.

Makes seeded slips in correct programs, keeps those after which a test query
fails, and looks at the causes of the first query that does. Tune the ranking
on tuning/ only; held_out/ gives the figure to report.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
from slips import KINDS, Slip, all_slips, tokenize  # noqa: E402

HERE = Path(__file__).resolve().parent
HALVES = ("tuning", "held_out")
INFERENCES = 300_000
TIMEOUT_SECONDS = 10

# How often each kind is drawn. Drawing tokens evenly would give little but variables.
WEIGHTS = {"atom": 5, "variable": 4, "number": 2, "is": 1, "list bar": 2, "comparison": 2}

# Outcomes that are faults of whylog, whatever the program.
FAULTS = ("crash", "timeout")


@dataclass(frozen=True)
class Program:
    path: Path
    source: str

    @property
    def queries(self) -> list[str]:
        prefix = "% query: "
        return [line[len(prefix) :] for line in self.source.splitlines() if line.startswith(prefix)]

    @property
    def code_lines(self) -> set[int]:
        return {token.line for token in tokenize(self.source)}


@dataclass(frozen=True)
class Mutant:
    program: Program
    number: int
    slip: Slip

    @property
    def id(self) -> str:
        return f"{self.program.path.stem}:{self.number}"

    def write(self, folder: Path) -> Path:
        path = folder / self.program.path.name
        path.write_text(self.slip.apply(self.program.source))
        return path

    def describe(self) -> str:
        token = self.slip.token
        changed = self.slip.apply(self.program.source).splitlines()[token.line - 1].strip()
        slip = f"`{token.text}` to `{self.slip.replacement}`"
        return f"{self.id} ({self.slip.kind}) line {token.line}, {slip}: {changed}"


@dataclass(frozen=True)
class Outcome:
    """The first query that does not succeed, or the last one if all do."""

    result: str
    query: str
    causes: list[dict[str, Any]]


@dataclass(frozen=True)
class Score:
    mutant: Mutant
    outcome: Outcome
    rank: int | None
    """Which of the first three causes is the first to mark the changed line."""
    share: float


def load(half: str) -> list[Program]:
    return [Program(path, path.read_text()) for path in sorted((HERE / half).glob("*.pl"))]


def mutants_of(program: Program, seed: int) -> list[Mutant]:
    rng = random.Random(f"{seed} {program.path.stem}")
    return [Mutant(program, n, slip) for n, slip in enumerate(all_slips(program.source, rng))]


def draw(programs: list[Program], seed: int) -> Iterator[Mutant]:
    """Every mutant once: programs take turns, and kinds are drawn by weight."""
    rng = random.Random(seed)
    pools = [mutants_of(program, seed) for program in programs]
    while any(pools):
        for pool in filter(None, pools):
            kinds = sorted({mutant.slip.kind for mutant in pool})
            [kind] = rng.choices(kinds, [WEIGHTS[kind] for kind in kinds])
            yield pool.pop(rng.choice([i for i, m in enumerate(pool) if m.slip.kind == kind]))


def ask_command(binary: Path, query: str, path: Path) -> list[str]:
    return [str(binary), "ask", "--answers", "1", "--inferences", str(INFERENCES), query, str(path)]


def ask(binary: Path, query: str, path: Path) -> Outcome:
    command = [*ask_command(binary, query, path), "--json"]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return Outcome("timeout", query, [])
    if done.returncode == 2:
        return Outcome("error", query, [])
    try:
        document = json.loads(done.stdout)
    except ValueError:
        return Outcome("crash", query, [])
    return Outcome(document["result"], query, document.get("causes", []))


def run_queries(binary: Path, program: Program, path: Path) -> Outcome:
    for query in program.queries:
        outcome = ask(binary, query, path)
        if outcome.result != "true":
            break
    return outcome


def marked_lines(cause: dict[str, Any], path: Path) -> set[int]:
    spans = [span for span in cause["spans"] if span["file"] == str(path)]
    return {line for span in spans for line in range(span["line"], span["end_line"] + 1)}


def score(mutant: Mutant, outcome: Outcome, path: Path) -> Score:
    marks = [marked_lines(cause, path) for cause in outcome.causes[:3]]
    ranks = [rank for rank, lines in enumerate(marks, 1) if mutant.slip.token.line in lines]
    code = mutant.program.code_lines
    share = len(marks[0] & code) / len(code) if marks else 0.0
    return Score(mutant, outcome, min(ranks, default=None), share)


def print_table(scores: list[Score]) -> None:
    print("| Slip | Kept | First cause | First three | Lines marked (median) |")
    print("|---|--:|--:|--:|--:|")
    for kind in (*KINDS, "all"):
        if chosen := [s for s in scores if kind in (s.mutant.slip.kind, "all")]:
            first = statistics.mean(s.rank == 1 for s in chosen)
            three = statistics.mean(s.rank is not None for s in chosen)
            share = statistics.median(s.share for s in chosen)
            print(f"| {kind} | {len(chosen)} | {first:.1%} | {three:.1%} | {share:.1%} |")


def print_misses(scores: list[Score]) -> None:
    for miss in (s for s in scores if s.rank != 1):
        causes = miss.outcome.causes
        first = f"{causes[0]['kind']}: {causes[0]['message']}" if causes else "none"
        print(f"\n{miss.mutant.describe()}\n    ?- {miss.outcome.query}")
        print(f"    marked by cause: {miss.rank or 'none of three'}; first cause: {first}")


def measure(half: str, options: argparse.Namespace, folder: Path) -> bool:
    """Prints the report of one half, and says whether the measurement is whole."""
    problems: list[str] = []
    programs: list[Program] = []
    for program in load(half):
        outcome = run_queries(options.binary, program, program.path)
        if outcome.result == "true":
            programs.append(program)
        else:
            problems.append(f"left out {program.path.name}: `{outcome.query}`: {outcome.result}")

    scores: list[Score] = []
    results: Counter[str] = Counter()
    for mutant in draw(programs, options.seed):
        path = mutant.write(folder)
        outcome = run_queries(options.binary, mutant.program, path)
        results[outcome.result] += 1
        if outcome.result in FAULTS:
            problems.append(f"{outcome.result}: {mutant.describe()}")
        elif outcome.result == "false":
            scores.append(score(mutant, outcome, path))
            if len(scores) == options.count:
                break
    if len(scores) < options.count:
        problems.append(f"only {len(scores)} slips make a query fail")

    tally = ", ".join(f"{count} {result}" for result, count in results.most_common())
    print(f"## {half}\n\n{len(programs)} programs, {results.total()} slips: {tally}.\n")
    print_table(scores)
    if options.misses:
        print_misses(scores)
    print(flush=True)
    for problem in problems:
        print(f"{half}: {problem}", file=sys.stderr)
    return not problems


def show(options: argparse.Namespace) -> None:
    programs = [program for half in HALVES for program in load(half)]
    mutants = {m.id: m for program in programs for m in mutants_of(program, options.seed)}
    if options.show not in mutants:
        sys.exit(f"no slip is called {options.show}; --misses lists names such as bank:12")
    mutant = mutants[options.show]
    path = mutant.write(Path(tempfile.mkdtemp(prefix="whylog-slip-")))
    query = run_queries(options.binary, mutant.program, path).query
    print(f"{mutant.describe()}\n{path}\n?- {query}\n", flush=True)
    subprocess.run(ask_command(options.binary, query, path), stdin=subprocess.DEVNULL)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    default_binary = HERE.parents[1] / "target/release/whylog"
    parser.add_argument("binary", nargs="?", type=Path, default=default_binary)
    parser.add_argument("--half", choices=HALVES, help="run one half only")
    parser.add_argument("--misses", action="store_true", help="list what the first cause misses")
    parser.add_argument("--show", metavar="ID", help="write one mutant and print its explanation")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="failing slips to keep per half")
    options = parser.parse_args()
    options.binary = options.binary.resolve()
    if not options.binary.is_file():
        parser.error(f"{options.binary} does not exist; run `cargo build --release`")
    if options.count < 1:
        parser.error("--count must be at least 1")
    if options.show:
        show(options)
        return 0
    with tempfile.TemporaryDirectory() as folder:
        halves = [options.half] if options.half else HALVES
        whole = [measure(half, options, Path(folder)) for half in halves]
    return 0 if all(whole) else 1


if __name__ == "__main__":
    sys.exit(main())
