#!/usr/bin/env python3
"""Usage: scarce.py BINARY goals|manual|files SECONDS [SEED]

Caps the address space, builds a term that takes much of what a run can then get, and passes it on.
`goals` asks a query from scarce.txt and has its outcome shown. `manual` passes the term to
predicates of the manual, forty to a run, and catches their errors. `files` gives a large
program to one of the commands.
"""

import random
import re
import sys
import time
from functools import cache
from pathlib import Path

from calls import predicates
from findings import AWKWARD, HERE, Findings, Run

PROGRAM = (HERE / "scarce.pl").read_text(encoding="utf-8")
FILES = {"scarce.pl": PROGRAM}
GOALS = (HERE / "scarce.txt").read_text(encoding="utf-8").splitlines()
SHAPES = re.findall(r"^(?:made|layer)\(([a-z]+),", PROGRAM, re.MULTILINE)
OWN_MEGABYTES = 50
CAPS_IN_MEGABYTES = [55, 60, 70, 80, 100, 120, 160, 250, 400]
MOST_BITS = 5_000_000
MODES = ["--explain-limit=512m", "--no-explain"]
CHECKS = ["false", "false", "true"]
VIEWS = [[], [], ["--json"], ["--why"], ["--tree"], ["--html=page.html"]]
OTHER_ARGUMENTS = ["_"] * 8 + ["T", "U", "U", "1", "a", "[]", "kept", "same", "user_output"]
CALLS_IN_A_RUN = 40
# What a large file begins with, what it repeats with a number for `#`, and what it ends with.
TEXTS = [
    ("", "p(#, a#).\n", ""),
    ("", "p(#, X) :- q(X, Y), Y > #.\n", ""),
    ("", "p#(X, Y) :- q(X, Y), r#.\n", ""),
    ("", "p(#, Single) oops.\n", ""),
    ("", ":- assertz(r(#)).\n", ""),
    ("", "p --> [#], \"text\".\n", ""),
    ("", "\n\n\n\n\n\n\n\n% #\n", ""),
    ("p(1, [", "#, ", "0]).\n"),
    ("p(1, X) :- X = [", "_X#, ", "0].\n"),
    ("p(1, X) :- ", "q(X, _#), ", "fail.\n"),
    ("p(X, 1) :- ", "X = # ; ", "fail.\n"),
    ("p(1, X) :- X is ", "# + ", "0.\n"),
    ("p(1, `", "some text #", "`).\n"),
]
SMALL_PART = """q(_, 0).
:- begin_tests(all).
test(first) :- p(1, b).
:- end_tests(all).
"""
COMMANDS = [
    ["ask", "p(1, b)"],
    ["ask", "p(1, b)", "--tree", "--html=page.html"],
    ["ask", "p(X, Y)", "--why", "--json"],
    ["compare", "p(1, b)"],
    ["slice", "p(1, b)"],
    ["debug", "p(1, b)", "--reference=small.pl"],
    ["fix"],
    ["test"],
]


@cache
def count_per_megabyte(binary: Path, shape: str, mode: str) -> float:
    """How large a term of this shape can be, for each megabyte beyond the process's own needs."""
    goal = f"large({shape}, Count), format(user_error, '@@~w', [Count])"
    run = Run([mode, "-g", goal, "-t", "halt", "scarce.pl"], FILES, megabytes=2 * OWN_MEGABYTES)
    count = re.search(r"@@(\d+)", run.outcome(binary)[1])
    # If even this run went wrong, the one that is given this count will report it.
    return int(count[1]) / OWN_MEGABYTES if count else 1e6


def setting(binary: Path, rng: random.Random, has_twin: bool) -> tuple[str, int, str]:
    """A mode, a cap, and goals that bind T to a large term, and U to its twin if one is wanted."""
    shape, megabytes, mode = rng.choice(SHAPES), rng.choice(CAPS_IN_MEGABYTES), rng.choice(MODES)
    names = ["T", "U"] if has_twin else ["T"]
    most = count_per_megabyte(binary, shape, mode) * (megabytes - OWN_MEGABYTES)
    count = int(most * rng.uniform(0.3, 1.2) ** 2 / len(names))
    # One product of larger integers can take longer than a hang is waited for.
    count = min(count, MOST_BITS) if shape == "integer" else count
    goals = [f"Shape = {shape}, Count = {count}", *(f"made(Shape, Count, {own})" for own in names)]
    # With the occurs check, building the terms would take quadratic time.
    goals.append(f"set_prolog_flag(occurs_check, {rng.choice(CHECKS)})")
    return mode, megabytes, ", ".join(goals)


def try_goal(binary: Path, rng: random.Random, findings: Findings) -> None:
    goal = rng.choice(GOALS)
    mode, megabytes, start = setting(binary, rng, bool(re.search(r"\bU\b", goal)))
    arguments = ["ask", f"{start}, {goal}", "scarce.pl", "--timeout=4", mode, *rng.choice(VIEWS)]
    run = Run(arguments, FILES, megabytes=megabytes)
    findings.inputs += 1
    if fault := run.outcome(binary)[0]:
        findings.add(fault, run, goal)


def random_call(rng: random.Random, name: str, arity: int, has_twin: bool) -> str:
    others = [other for other in OTHER_ARGUMENTS if has_twin or other != "U"]
    arguments = rng.choices(others, k=arity)
    arguments[rng.randrange(arity)] = "T"
    return "'" + name.replace("\\", "\\\\") + f"'({', '.join(arguments)})"


def try_manual(binary: Path, rng: random.Random, findings: Findings) -> None:
    known = [(name, arity) for name, arity, terms in predicates() if arity and terms is AWKWARD]
    has_twin = rng.random() < 0.3
    calls = [random_call(rng, *chosen, has_twin) for chosen in rng.sample(known, CALLS_IN_A_RUN)]
    mode, megabytes, start = setting(binary, rng, has_twin)

    def session(batch: list[str]) -> Run:
        cases = "".join(f"case({at}, T, U, {call}).\n" for at, call in enumerate(batch))
        loop = (
            "case(At, T, U, Goal), format(user_error, '~n@@~w~n', [At]), "
            "once(catch(call_with_time_limit(0.5, Goal), _, true)), fail"
        )
        files = FILES | {"cases.pl": f":- style_check(-singleton).\n{cases}"}
        arguments = ["-q", mode, "-g", f"\\+ ({start}, {loop})", "-t", "halt", *files]
        return Run(arguments, files, megabytes=megabytes)

    while calls:
        fault, errors = session(calls).outcome(binary)
        begun = [int(at) for at in re.findall(r"^@@(\d+)$", errors, re.MULTILINE)]
        findings.inputs += len(begun)
        last = max(begun, default=len(calls) - 1)
        if fault:
            alone = session([calls[last]])
            run = alone if alone.outcome(binary)[0] == fault else session(calls[: last + 1])
            findings.add(fault, run, calls[last] if begun else start)
        calls = calls[last + 1 :]


def try_file(binary: Path, rng: random.Random, findings: Findings) -> None:
    (start, piece, end), command = rng.choice(TEXTS), rng.choice(COMMANDS)
    megabytes = rng.choice(CAPS_IN_MEGABYTES[:-2])
    count = int(megabytes * 20 * 100 ** rng.random())
    text = start + "".join(piece.replace("#", str(at)) for at in range(count)) + end
    files = {"large.pl": text + SMALL_PART, "small.pl": "p(1, b)."}
    run = Run([*command, "large.pl", "--timeout=4"], files, megabytes=megabytes)
    findings.inputs += 1
    if fault := run.outcome(binary)[0]:
        findings.add(fault, run, f"{command[0]} {piece}")


def main() -> int:
    routes = {"goals": try_goal, "manual": try_manual, "files": try_file}
    if len(sys.argv) < 4 or sys.argv[2] not in routes or not sys.argv[3].isdigit():
        sys.exit(__doc__)
    binary, attempt = Path(sys.argv[1]).resolve(), routes[sys.argv[2]]
    rng, findings = random.Random(sys.argv[4] if sys.argv[4:] else None), Findings("scarce")
    end = time.monotonic() + int(sys.argv[3])
    while time.monotonic() < end:
        attempt(binary, rng, findings)
    return findings.finish()


if __name__ == "__main__":
    sys.exit(main())
