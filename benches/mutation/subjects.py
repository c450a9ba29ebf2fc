"""The programs that the benchmark runs on, and the faulty versions of them."""

import random
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from slips import Slip, all_slips, tokenize

HERE = Path(__file__).resolve().parent
CLASSIC_FOLDER = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")

# How often each kind is drawn. Drawing tokens evenly would give little but variables.
WEIGHTS = {
    "atom": 5,
    "variable": 4,
    "number": 2,
    "is": 1,
    "list bar": 2,
    "comparison": 2,
    "operator": 1,
    "swapped arguments": 2,
    "dropped goal": 2,
}

# For each large program, goals whose first answer in the original is the expected one.
LARGE = {
    "tuning": {
        "poly_10": ["test_poly(P), poly_exp(2, P, R)", "test_poly(P), poly_add(P, P, R)"],
        "reducer": ["try(fac(2), R)", "try(quick([3,1,2]), R)"],
        "boyer": ["rewrite(plus(plus(a, b), plus(c, zero)), R)", "rewrite(implies(a, a), R), tautology(R, [], [])"],
    },
    "held_out": {
        "chat_parser": [
            f"findall(X, string(X), Xs), nth1({n}, Xs, S), determinate_say(S, R)" for n in (1, 2, 3, 5, 8)
        ],
        "meta_qsort": ["interpret(qsort([3,1,2,5,4], R, []))", "interpret(partition([1,5,2], 3, R, _))"],
        "sdda": ["with_output_to(string(_), do_sdda(test, R, _, _, false))"],
        "query": ["findall(A-B, query1(A, _, B, _), R)", "findall(C-D, density(C, D), R)"],
    },
}

# Lets each test of a program with a database start from the database as it was loaded.
FIXTURE = """
saved(All) :- findall(H-Cs, (member(N/A, [{dynamic}]), functor(H, N, A), findall(H, user:H, Cs)), All).
restore(All) :- forall(member(H-Cs, All), (retractall(user:H), forall(member(C, Cs), assertz(user:C)))).
"""


@dataclass(frozen=True)
class Program:
    name: str
    source: str
    queries: tuple[str, ...]
    """Goals that succeed in the correct program."""
    rejects: tuple[str, ...] = ()
    """Goals that are right to fail."""

    def suite(self) -> str:
        """The goals as plunit tests."""
        declarations = " ".join(re.findall(r"^:- dynamic.*$", self.source, re.MULTILINE))
        dynamic = ", ".join(re.findall(r"\w+/\d+", declarations))
        fixture = ", setup(saved(Saved_)), cleanup(restore(Saved_))" if dynamic else ""
        tests = [f"test(q{n}, [nondet{fixture}]) :- {goal}." for n, goal in enumerate(self.queries)]
        tests += [f"test(r{n}, [fail{fixture}]) :- {goal}." for n, goal in enumerate(self.rejects)]
        helpers = FIXTURE.format(dynamic=dynamic) if dynamic else ""
        return "\n".join([":- begin_tests(suite).", helpers, *tests, ":- end_tests(suite).", ""])


@dataclass(frozen=True)
class Mutant:
    id: str
    kind: str
    program: Program
    source: str
    lines: frozenset[int]
    """The lines of `source` that a right mark is on."""

    def describe(self) -> str:
        changed = set(self.source.splitlines()) ^ set(self.program.source.splitlines())
        rows = [f"  {'+' if line in self.source.splitlines() else '-'} {line.strip()}" for line in changed]
        return "\n".join([f"{self.id} ({self.kind}), lines {sorted(self.lines)}", *sorted(rows, reverse=True)])


def header(source: str, key: str) -> tuple[str, ...]:
    return tuple(re.findall(rf"^% {key}: (.*)$", source, re.MULTILINE))


def read(path: Path) -> Program:
    source = path.read_text()
    return Program(path.stem, source, header(source, "query"), header(source, "reject"))


def small_programs(half: str) -> list[Program]:
    return [read(path) for path in sorted((HERE / half).glob("*.pl"))]


def large_programs(half: str, binary: Path, folder: Path) -> list[Program]:
    programs = []
    for name, goals in LARGE[half].items():
        path = CLASSIC_FOLDER / f"{name}.pl"
        if not path.is_file():
            sys.exit(f"{path} does not exist; install Debian's gprolog-doc")
        source = path.read_text(encoding="latin-1").replace(":- include(common).", "")
        (copy := folder / path.name).write_text(source)
        queries = []
        for goal in goals:
            show = f"once(({goal})), \\+ \\+ (numbervars(R, 0, _), nl, write_canonical(R))"
            done = subprocess.run([binary, "-q", "-g", show, "-t", "halt", copy], capture_output=True, text=True, check=True)
            queries.append(f"once(({goal})), numbervars(R, 0, _), R == {done.stdout.splitlines()[-1]}")
        programs.append(Program(name, source, tuple(queries)))
    return programs


def clause_lines(source: str, line: int) -> frozenset[int]:
    """The lines of the clause that has this line."""
    tokens = tokenize(source)
    clause = next(token.clause for token in tokens if token.line >= line)
    own = [token.line for token in tokens if token.clause == clause]
    return frozenset(range(own[0], own[-1] + 1))


def mutant(program: Program, number: int, slip: Slip, by_clause: bool) -> Mutant:
    source = slip.apply(program.source)
    lines = clause_lines(source, slip.token.line) if by_clause else slip.lines(program.source)
    return Mutant(f"{program.name}:{number}", slip.kind, program, source, frozenset(lines))


def draw(programs: list[Program], seed: int, by_clause: bool) -> Iterator[Mutant]:
    """Every slip once: programs take turns, and kinds are drawn by weight."""
    rng = random.Random(seed)
    pools = [
        (program, list(enumerate(all_slips(program.source, random.Random(f"{seed} {program.name}")))))
        for program in programs
    ]
    while any(pool for _, pool in pools):
        for program, pool in pools:
            if pool:
                kinds = sorted({slip.kind for _, slip in pool})
                [kind] = rng.choices(kinds, [WEIGHTS[kind] for kind in kinds])
                at = rng.choice([at for at, (_, slip) in enumerate(pool) if slip.kind == kind])
                yield mutant(program, *pool.pop(at), by_clause)


def written_bugs(half: str) -> list[Mutant]:
    """The programs of `bugs/`, each with the lines that its fix changes in a `% blame:` line."""
    bugs = []
    for path in sorted((HERE / "bugs" / half).glob("*.pl")):
        program = read(path)
        lines = frozenset(int(line) for line in header(program.source, "blame")[0].split(","))
        bugs.append(Mutant(program.name, "written", program, program.source, lines))
    return bugs
