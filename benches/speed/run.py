#!/usr/bin/env python3
"""Runs whylog, `swipl -O` and gplc side by side, and checks that their results agree.

Prints the best time and its peak memory, with the ratio to `swipl -O` in
brackets. Ends with status 1 if a run fails, results differ or a record is not
complete. Needs Debian's swi-prolog-nox, gprolog, gprolog-doc and time.
"""

import argparse
import json
import shutil
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
import targets
from measure import GNU_TIME, PEERS, WHYLOG_OPTIONS, Run, RunFailed, Runner
from programs import GOAL, HERE, Program, suites
from tables import TITLES, Results, print_comparison, print_growth, print_table

DEFAULT_SUITES = ["classic", "workloads"]
DEFAULT_SYSTEMS = ["no-explain", "recording", "swipl", "gplc"]
MANY_BRANCHES = "between(1,3000,A), between(1,3000,B), 1 =:= A+B"
FAILING_QUERIES = ("wide", "deep", "long", MANY_BRANCHES)


@dataclass
class Benchmark:
    runner: Runner
    systems: list[str]
    repeats: int
    folder: Path
    problems: list[str] = field(default_factory=list)

    def compare(self, programs: list[Program]) -> Results:
        results: Results = {program.name: self.measure(program) for program in programs}
        print_comparison(results, self.systems)
        print_growth(results, self.systems)
        return results

    def measure(self, program: Program) -> dict[str, Run | None]:
        path = program.write(self.folder)
        best: dict[str, Run | None] = {s: None for s in self.systems if s not in program.skip}
        commands: dict[str, list[str]] = {}
        expected = program.expected
        # Systems take turns, so that a slow spell of the machine falls on all alike.
        # The peers go first, and so set the expected output.
        running = sorted(best, key=lambda system: system not in PEERS)
        for system in running * self.repeats:
            if system not in running:
                continue
            try:
                if system not in commands:
                    commands[system] = self.runner.command(system, path)
                run = self.runner.run(commands[system])
                expected = run.output if expected is None else expected
                check_output(run.output, expected)
            except RunFailed as failure:
                self.problems.append(f"{program.name}, {TITLES[system]}: {failure}")
                running.remove(system)
                best[system] = None
            else:
                best[system] = min(run, best[system] or run, key=lambda run: run.seconds)
        return best

    def check_records(self, programs: list[Program]) -> None:
        """A time with recording counts only if the limit did not cut the record short."""
        complete = 0
        for program in programs:
            try:
                self.explanation(f"once({GOAL}), fail", program.write(self.folder))
                complete += 1
            except RunFailed as failure:
                self.problems.append(f"{program.name}, record: {failure}")
        print(f"The record is complete for {complete} of {len(programs)} programs.\n", flush=True)

    def explanation(self, query: str, path: Path) -> dict[str, Any]:
        run = self.runner.run(self.runner.ask_command(query, path, "--json"), status=1)
        try:
            document: dict[str, Any] = json.loads(run.output)
        except ValueError as error:
            raise RunFailed(f"the output is not JSON: {error}") from error
        if document["recording"] != "complete":
            raise RunFailed(f"the record is {document['recording']}")
        return document

    def explain(self, program: Program) -> None:
        path = program.write(self.folder)
        rows = []
        for query in FAILING_QUERIES:
            try:
                rows.append(self.explain_row(query, path))
            except RunFailed as failure:
                self.problems.append(f"explaining `{query}`: {failure}")
        header = ["Failing query", "--no-explain, ms", "Explained, ms", "Added, ms", "Peak MB"]
        print_table([*header, "Lines of text", "Count of first cause"], rows)

    def explain_row(self, query: str, path: Path) -> list[str]:
        def best(*options: str) -> Run:
            command = self.runner.ask_command(query, path, *options)
            runs = [self.runner.run(command, status=1) for _ in range(self.repeats)]
            return min(runs, key=lambda run: run.seconds)

        counts = [cause["count"] for cause in self.explanation(query, path)["causes"]]
        if not counts:
            raise RunFailed("no cause is given")
        if query == MANY_BRANCHES and counts != [9_000_000]:
            self.problems.append(f"`{query}` should be one cause with count 9000000: {counts}")
        plain, explained = best("--no-explain"), best()
        times = (plain.seconds, explained.seconds, explained.seconds - plain.seconds)
        return [
            f"`{query}`",
            *(f"{seconds * 1000:.0f}" for seconds in times),
            f"{explained.megabytes:.1f}",
            str(len(explained.output.splitlines())),
            str(counts[0]),
        ]


def check_output(output: str, expected: str) -> None:
    if output != expected:
        pairs = zip([*output.splitlines(True), ""], [*expected.splitlines(True), ""])
        got, wanted = next(pair for pair in pairs if pair[0] != pair[1])
        raise RunFailed(f"printed {got[:100]!r} in place of {wanted[:100]!r}")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("binary", nargs="?", type=Path, default=HERE.parents[1] / "target/release/whylog")
    add("--suite", nargs="+", choices=[*suites(False), "all"], help="default: classic workloads")
    add("--targets", action="store_true", help="measure all that has a target, and sum it up")
    add("--program", nargs="+", metavar="NAME", help="run only these programs")
    add("--systems", nargs="+", choices=list(TITLES), default=DEFAULT_SYSTEMS)
    add("--occurs-check", action="store_true", help="add whylog --occurs-check=true")
    add("--repeats", type=int, default=3, metavar="N", help="take the best of N runs; default 3")
    add("--once", action="store_true", help="run once, the classic programs for one round only")
    add("--cpu", action="store_true", help="take CPU time, which is steadier on a busy machine")
    add("--timeout", type=float, default=120, metavar="SECONDS", help="for one run; default 120")
    add("--prepare", type=Path, metavar="DIR", help=f"only write the programs; run with -g {GOAL}")
    return parser


def select(options: argparse.Namespace) -> dict[str, list[Program]]:
    available = suites(options.once)
    names = options.suite or (["all"] if options.program or options.prepare else DEFAULT_SUITES)
    chosen = available if "all" in names else {name: available[name] for name in names}
    if not options.program:
        return chosen
    wanted = set(options.program)
    narrowed = {}
    for suite, programs in chosen.items():
        if found := [program for program in programs if program.name in wanted]:
            narrowed[suite] = found
            wanted -= {program.name for program in found}
    if wanted:
        known = dict.fromkeys(program.name for programs in chosen.values() for program in programs)
        sys.exit(f"no program is called {min(wanted)}; there are: {', '.join(known)}")
    return narrowed


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if options.targets:
        options.suite, options.systems = options.suite or targets.SUITES, targets.SYSTEMS
    chosen = select(options)
    if options.prepare:
        options.prepare.mkdir(parents=True, exist_ok=True)
        for programs in chosen.values():
            for program in programs:
                program.write(options.prepare)
        return 0

    extra = ["occurs-check"] if options.occurs_check else []
    systems = [system for system in TITLES if system in options.systems + extra]
    binary = options.binary.resolve()
    if ("explain" in chosen or WHYLOG_OPTIONS.keys() & systems) and not binary.is_file():
        parser.error(f"{binary} does not exist; run `cargo build --release`")
    for tool in (GNU_TIME, *(peer for peer in PEERS if peer in systems)):
        if not shutil.which(tool):
            parser.error(f"{tool} is not installed")

    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(binary, options.timeout, options.cpu)
        repeats = 1 if options.once else options.repeats
        benchmark = Benchmark(runner, systems, repeats, Path(folder))
        measured: dict[str, Results] = {}
        for suite, programs in chosen.items():
            print(f"## {suite}\n", flush=True)
            if suite == "explain":
                benchmark.explain(programs[0])
            else:
                measured[suite] = benchmark.compare(programs)
            if suite in DEFAULT_SUITES and "recording" in systems:
                benchmark.check_records(programs)
    if options.targets:
        targets.print_targets(measured)
    for problem in benchmark.problems:
        print(problem, file=sys.stderr)
    return 1 if benchmark.problems else 0


if __name__ == "__main__":
    sys.exit(main())
