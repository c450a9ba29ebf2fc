"""One table of the figures that have a target, each beside SWI-Prolog's from the same run."""

from collections.abc import Iterator
from statistics import geometric_mean

from tables import Results, print_table

SUITES = ["classic", "workloads", "untuned", "tabled", "bounded"]
SYSTEMS = ["no-explain", "recording", "swipl"]
TIMED_SUITES = {"classic": "classic programs", "workloads": "workloads", "untuned": "untuned"}

MOST_WHILE_RECORDING = 0.75
MOST_FOR_THE_WORST = 1.4
MOST_WITHOUT_RECORDING = 0.40
MOST_WHEN_TABLED = 1.0
SPARE_MEGABYTES = 64
MOST_RUNAWAY_MEGABYTES = 1536

# What is measured, its value, its target, and how many digits to show.
Row = tuple[str, float, float, int]


def time_ratios(results: Results, system: str) -> dict[str, float]:
    pairs = {name: (runs.get(system), runs.get("swipl")) for name, runs in results.items()}
    return {name: own.seconds / peer.seconds for name, (own, peer) in pairs.items() if own and peer}


def speed_rows(measured: dict[str, Results]) -> Iterator[Row]:
    for suite, title in TIMED_SUITES.items():
        if recording := time_ratios(measured.get(suite, {}), "recording"):
            mean = geometric_mean(recording.values())
            yield f"Time while recording, {title}", mean, MOST_WHILE_RECORDING, 2
            worst = max(recording, key=recording.__getitem__)
            yield f"The worst of them, {worst}", recording[worst], MOST_FOR_THE_WORST, 2
        if silent := time_ratios(measured.get(suite, {}), "no-explain"):
            mean = geometric_mean(silent.values())
            yield f"Time with --no-explain, {title}", mean, MOST_WITHOUT_RECORDING, 2
    for name, ratio in time_ratios(measured.get("tabled", {}), "recording").items():
        yield f"Time while recording, tabled {name}", ratio, MOST_WHEN_TABLED, 2


def memory_rows(results: Results) -> Iterator[Row]:
    for name, runs in results.items():
        own, peer = runs.get("recording"), runs.get("swipl")
        if own is None or peer is None:
            continue
        most = 2 * peer.megabytes + SPARE_MEGABYTES
        if name.startswith("runaway"):
            most = MOST_RUNAWAY_MEGABYTES
            yield f"Time while recording, {name}", own.seconds / peer.seconds, 1.0, 2
        yield f"Peak MB while recording, {name}", own.megabytes, most, 0


def print_targets(measured: dict[str, Results]) -> None:
    rows = [*speed_rows(measured), *memory_rows(measured.get("bounded", {}))]
    print_table(
        ["Times are over those of swipl -O", "Measured", "Target", "Met"],
        [
            [title, f"{value:.{digits}f}", f"{most:.{digits}f}", "yes" if value <= most else "NO"]
            for title, value, most, digits in rows
        ],
    )
