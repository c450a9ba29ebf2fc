"""Runs Prolog systems as whole processes, and takes their time and peak memory."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from programs import GOAL

# A process started from Python inherits Python's peak memory as its own, which
# would hide any smaller figure. One started by GNU time does not.
GNU_TIME = "/usr/bin/time"

WHYLOG_OPTIONS = {
    "no-explain": ["--no-explain"],
    "recording": [],
    "occurs-check": ["--occurs-check=true"],
}
PEERS = ("swipl", "gplc")

# GNU Prolog's stacks do not grow. Sizes are in kilobytes, and must add up to under 2 GB.
GPLC_STACKS = {"GLOBALSZ": "1000000", "LOCALSZ": "400000", "TRAILSZ": "200000"}


class RunFailed(Exception):
    """A process gave nothing to measure; the message says why."""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


@dataclass(frozen=True)
class Runner:
    binary: Path
    timeout: float
    cpu_time: bool

    def command(self, system: str, program: Path) -> list[str]:
        if system == "gplc":
            return [str(self.compile_with_gplc(program))]
        arguments = ["-q", "-g", GOAL, "-t", "halt", str(program)]
        if system == "swipl":
            return ["swipl", "-O", "-f", "none", *arguments]
        return [str(self.binary), *WHYLOG_OPTIONS[system], *arguments]

    def ask_command(self, query: str, program: Path, *options: str) -> list[str]:
        return [str(self.binary), "ask", *options, query, str(program)]

    def compile_with_gplc(self, program: Path) -> Path:
        source = program.with_name(f"{program.stem}_gplc.pl")
        start = f":- initialization((catch({GOAL}, _, halt(2)) -> halt(0) ; halt(1))).\n"
        source.write_text(program.read_text() + start)
        executable = source.with_suffix("")
        self.run(["gplc", "--no-top-level", "-o", str(executable), str(source)])
        return executable

    def run(self, command: list[str], status: int = 0) -> Run:
        """Runs a command that should end with the given exit status."""
        with tempfile.TemporaryDirectory() as folder:
            out, err, peak = (Path(folder, name) for name in ("out", "err", "peak"))
            with out.open("wb") as stdout, err.open("wb") as stderr:
                started = time.perf_counter()
                process = subprocess.Popen(
                    [GNU_TIME, "-q", "-f", "%M", "-o", str(peak), *command],
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    env=os.environ | GPLC_STACKS,
                    start_new_session=True,
                )
                cpu_seconds = self.wait(process)
                wall_seconds = time.perf_counter() - started
            output = out.read_text(errors="replace")
            if wall_seconds >= self.timeout:
                raise RunFailed(f"no result in {self.timeout:g} s")
            if process.returncode != status:
                complaint = " ".join((err.read_text(errors="replace") or output).split())
                raise RunFailed(f"exit status {process.returncode}: {complaint[:300]}")
            seconds = cpu_seconds if self.cpu_time else wall_seconds
            return Run(seconds, int(peak.read_text()) / 1024, output)

    def wait(self, process: subprocess.Popen[bytes]) -> float:
        """Waits without polling, which would blur short times. Returns the CPU time."""

        def stop() -> None:
            os.killpg(process.pid, signal.SIGKILL)

        alarm = threading.Timer(self.timeout, stop)
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            stop()
            raise
        finally:
            alarm.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        return usage.ru_utime + usage.ru_stime
