#!/usr/bin/env python3
"""Measures how often whylog points at a mistake, repairs it, and gives wrong advice.

Makes seeded slips in correct programs, and keeps those after which a test does
not pass. Tune on the half `tuning` only; `held_out` gives the figures to report.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True

import subjects
from slips import tokenize
from subjects import Mutant, Program

Json = dict[str, Any]

HALVES = ("tuning", "held_out")
SETS = ("slips", "large", "bugs", "rejects")
COMMANDS = ("ask", "test", "fix", "debug")
INFERENCES = 300_000
TIMEOUT_SECONDS = 120


@dataclass
class Bench:
    binary: Path
    folder: Path
    options: argparse.Namespace
    faults: list[str] = field(default_factory=list)
    """Crashes and runs that did not end, which are faults of whylog whatever the program."""

    @property
    def path(self) -> Path:
        return self.folder / "program.pl"

    def write(self, program: Program, source: str) -> None:
        self.path.write_text(source)
        (self.folder / "program.plt").write_text(program.suite())
        (self.folder / "reference.pl").write_text(program.source)

    def run(self, *arguments: str) -> Json:
        command = [str(self.binary), *arguments, str(self.path), "--json", "--inferences", str(INFERENCES)]
        try:
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, timeout=TIMEOUT_SECONDS, check=False
            )
            document: Json = json.loads(done.stdout)
        except (subprocess.TimeoutExpired, ValueError) as error:
            self.faults.append(f"{type(error).__name__}: {arguments}\n{self.path.read_text()[:200]}")
            return {}
        return document

    def bad_tests(self, *options: str) -> list[int]:
        """The numbers of the tests that do not pass. None if the program does not load."""
        report = self.run("test", *options)
        if any(each["severity"] == "error" for each in report.get("diagnostics", [])):
            return []
        return [n for n, test in enumerate(report.get("tests", [])) if test["result"] != "passed"]


@dataclass
class Score:
    mutant: Mutant
    figures: dict[str, bool] = field(default_factory=dict)


def complaint(report: Json) -> Json:
    """The first cause or the error: what the text leads with."""
    first: Json = (report.get("causes") or [report.get("error_details", {})])[0]
    return first


def is_on(spans: Iterable[Json], mutant: Mutant, path: Path) -> bool:
    return any(span["file"] == str(path) and span["line"] in mutant.lines for span in spans)


def applied(repair: Json, source: str) -> str:
    starts = [0, *(at + 1 for at, letter in enumerate(source) if letter == "\n")]
    for edit in sorted(repair["edits"], key=lambda edit: (edit["line"], edit["column"]), reverse=True):
        start = starts[edit["line"] - 1] + edit["column"] - 1
        end = starts[edit["end_line"] - 1] + edit["end_column"] - 1
        source = source[:start] + edit["text"] + source[end:]
    return source


def words(source: str) -> list[str]:
    return [token.text for token in tokenize(source)]


def judge_advice(score: Score, command: str, report: Json, path: Path) -> None:
    first = complaint(report)
    score.figures[f"{command}: main mark right"] = is_on(first.get("spans", [])[:1], score.mutant, path)
    repairs = first.get("repairs", [])
    score.figures[f"{command}: advice given"] = bool(repairs or first.get("hints"))
    if repairs or first.get("hints"):
        edits = repairs[0]["edits"] if repairs else first["spans"][:1]
        score.figures[f"{command}: wrong advice, of that given"] = not is_on(edits, score.mutant, path)


def defined_on(source: str, line: int) -> str:
    """The name of the predicate whose clause has this line."""
    tokens = tokenize(source)
    clause = next(token.clause for token in tokens if token.line >= line)
    return next(token.text for token in tokens if token.clause == clause)


def measure(bench: Bench, mutant: Mutant, bad: list[int]) -> Score:
    score, program, commands = Score(mutant), mutant.program, bench.options.commands
    query = (*program.queries, *(f"\\+ ({goal})" for goal in program.rejects))[bad[0]]
    if "ask" in commands:
        judge_advice(score, "ask", bench.run("ask", "--answers", "1", query), bench.path)
    if "test" in commands:
        judge_advice(score, "test", bench.run("test").get("tests", [{}] * (bad[0] + 1))[bad[0]], bench.path)
    if "fix" in commands:
        repairs = bench.run("fix").get("repairs", [])
        repaired = applied(repairs[0], mutant.source) if repairs else mutant.source
        bench.path.write_text(repaired)
        score.figures["fix: repaired"] = bool(repairs) and not bench.bad_tests("--no-explain")
        bench.path.write_text(mutant.source)
        if mutant.source != program.source:
            score.figures["fix: repaired to the original"] = words(repaired) == words(program.source)
    if "debug" in commands and mutant.source != program.source:
        spans = bench.run("debug", "--effort", "0", "--reference", str(bench.folder / "reference.pl"), query).get("spans", [])
        changed = {defined_on(text, max(mutant.lines)) for text in (mutant.source, program.source)}
        found = {defined_on(mutant.source, span["line"]) for span in spans if span["file"] == str(bench.path)}
        score.figures["debug: ends on the predicate"] = bool(found & changed)
    return score


def score_all(bench: Bench, mutants: Iterable[Mutant], count: int) -> list[Score]:
    scores: list[Score] = []
    for mutant in mutants:
        if bench.options.only in (None, mutant.id):
            bench.write(mutant.program, mutant.source)
            if bad := bench.bad_tests("--no-explain"):
                scores.append(measure(bench, mutant, bad))
        if len(scores) == (1 if bench.options.only else count):
            break
    return scores


def share(results: list[bool]) -> str:
    return f"{sum(results)} of {len(results)} ({sum(results) / len(results):.0%})" if results else ""


def print_scores(scores: list[Score], options: argparse.Namespace) -> None:
    names = sorted({name for score in scores for name in score.figures})
    kinds = ["all", *(sorted({score.mutant.kind for score in scores}) if options.kinds else [])]
    print(f"| | {' | '.join(kinds)} |\n|---|{'--:|' * len(kinds)}")
    for name in names:
        chosen = [score for score in scores if name in score.figures]
        cells = [share([s.figures[name] for s in chosen if kind in ("all", s.mutant.kind)]) for kind in kinds]
        print(f"| {name} | {' | '.join(cells)} |")
    for score in scores if options.misses else []:
        misses = [n for n, holds in score.figures.items() if holds == ("wrong" in n) and "advice given" not in n]
        if misses:
            print(f"\n{score.mutant.describe()}\n  {'; '.join(misses)}")


def print_rejects(bench: Bench, programs: list[Program]) -> None:
    advised = []
    for program in programs:
        bench.write(program, program.source)
        for goal in program.rejects:
            first = complaint(bench.run("ask", goal))
            advised.append(bool(first.get("repairs") or first.get("hints")))
            if advised[-1] and bench.options.misses:
                print(f"{program.name}: {goal}: {first['hints']}")
    print(f"Goals that are right to fail, and draw advice: {share(advised)}")


def report(bench: Bench, half: str, name: str) -> None:
    options = bench.options
    print(f"\n## {half}: {name}\n", flush=True)
    if name == "bugs":
        return print_scores(score_all(bench, subjects.written_bugs(half), sys.maxsize), options)
    is_large = name == "large"
    programs = subjects.large_programs(half, bench.binary, bench.folder) if is_large else subjects.small_programs(half)
    for program in programs:
        bench.write(program, program.source)
        if bench.bad_tests("--no-explain"):
            bench.faults.append(f"the correct {program.name} does not pass its tests")
    if name == "rejects":
        return print_rejects(bench, programs)
    count = options.count // 5 if is_large else options.count
    print_scores(score_all(bench, subjects.draw(programs, options.seed, is_large), count), options)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", type=Path, default=subjects.HERE.parents[1] / "target/release/whylog")
    parser.add_argument("--half", choices=HALVES, default="held_out")
    parser.add_argument("--sets", choices=SETS, nargs="+", default=SETS, help="what to measure on")
    parser.add_argument("--commands", choices=COMMANDS, nargs="+", default=COMMANDS, help="what to measure")
    parser.add_argument("--kinds", action="store_true", help="give a column for each kind of slip")
    parser.add_argument("--misses", action="store_true", help="list what was missed")
    parser.add_argument("--only", metavar="ID", help="measure one slip, and keep its files")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="slips to keep; a fifth of that in large programs")
    options = parser.parse_args()
    if not options.binary.is_file():
        parser.error(f"{options.binary} does not exist; run `cargo build --release`")
    if options.count < 5:
        parser.error("--count must be at least 5")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(tempfile.mkdtemp(prefix="whylog-slip-") if options.only else scratch)
        bench = Bench(options.binary.resolve(), folder, options)
        for name in options.sets:
            report(bench, options.half, name)
        if options.only:
            print(f"The files are in {folder}.")
    for fault in bench.faults:
        print(fault, file=sys.stderr)
    return int(bool(bench.faults))


if __name__ == "__main__":
    sys.exit(main())
