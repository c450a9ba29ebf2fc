"""Measurements as Markdown tables."""

from collections.abc import Callable
from statistics import geometric_mean

from measure import Run

# Program name, then system. None stands for a run that failed; a skipped one has no entry.
Results = dict[str, dict[str, Run | None]]

TITLES = {
    "no-explain": "whylog --no-explain",
    "recording": "whylog",
    "occurs-check": "whylog --occurs-check=true",
    "swipl": "swipl -O",
    "gplc": "gplc",
}


def print_table(header: list[str], rows: list[list[str]]) -> None:
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    for first, *rest in (header, rule, *rows):
        cells = [first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]
        print(f"| {' | '.join(cells)} |")
    print(flush=True)


def mean_ratio(ratios: list[float], programs: int) -> str:
    if not ratios:
        return ""
    partial = f" ({len(ratios)} of {programs})" if len(ratios) < programs else ""
    return f"{geometric_mean(ratios):.2f}{partial}"


def print_measure(
    title: str, results: Results, systems: list[str], value: Callable[[Run], float], digits: int
) -> None:
    ratios: dict[str, list[float]] = {system: [] for system in systems}

    def cell(runs: dict[str, Run | None], system: str) -> str:
        run, peer = runs.get(system), runs.get("swipl")
        if run is None:
            return "FAILED" if system in runs else "-"
        if peer is None or system == "swipl":
            return f"{value(run):.{digits}f}"
        ratios[system].append(value(run) / value(peer))
        return f"{value(run):.{digits}f} ({ratios[system][-1]:.2f})"

    rows = [[name, *(cell(runs, system) for system in systems)] for name, runs in results.items()]
    if len(rows) > 1 and any(ratios.values()):
        rows.append(["geometric mean", *(mean_ratio(ratios[s], len(results)) for s in systems)])
    print_table([title, *(TITLES[system] for system in systems)], rows)


def print_comparison(results: Results, systems: list[str]) -> None:
    print_measure("Seconds", results, systems, lambda run: run.seconds, 3)
    print_measure("Peak MB", results, systems, lambda run: run.megabytes, 1)
    pairs = [(runs.get("occurs-check"), runs.get("recording")) for runs in results.values()]
    if costs := [on.seconds / off.seconds for on, off in pairs if on and off]:
        print(f"Time with the occurs check over time without: {mean_ratio(costs, len(results))}\n")


def print_growth(results: Results, systems: list[str]) -> None:
    def cell(small: Run | None, large: Run | None) -> str:
        if small is None or large is None:
            return "-"
        return f"{large.seconds / small.seconds:.1f}, {large.megabytes / small.megabytes:.1f}"

    rows = [
        [name, *(cell(runs.get(s), results[f"{name}_10x"].get(s)) for s in systems)]
        for name, runs in results.items()
        if f"{name}_10x" in results
    ]
    if rows:
        print_table(["Growth at 10x: time, memory", *(TITLES[s] for s in systems)], rows)
