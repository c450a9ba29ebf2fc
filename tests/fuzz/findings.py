"""Runs whylog in a folder of its own, and keeps one input for each way in which it goes wrong."""

import os
import re
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from shlex import join

HERE = Path(__file__).resolve().parent
AWKWARD = (HERE / "awkward.txt").read_text(encoding="utf-8").splitlines()
# A run that takes this many seconds is taken to hang.
PATIENCE = 30


@dataclass
class Run:
    arguments: list[str]
    files: dict[str, str]
    typed: str = ""
    # The cap on the address space, as `ulimit -v` sets it.
    megabytes: int | None = None

    def outcome(self, binary: Path) -> tuple[str | None, str]:
        """The kind of fault, if there was one, and what the run wrote to standard error."""
        with tempfile.TemporaryDirectory() as folder:
            self.write_files(Path(folder))
            own = {"HOME": folder, "TMPDIR": folder, "RUST_BACKTRACE": "1"}
            try:
                done = subprocess.run(
                    self.command(binary),
                    input=self.typed.encode(),
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.PIPE,
                    cwd=folder,
                    env=os.environ | own,
                    timeout=PATIENCE,
                    check=False,
                )
            except subprocess.TimeoutExpired as late:
                return "hang", (late.stderr or b"").decode(errors="replace")
        errors = done.stderr.decode(errors="replace")
        if panic := re.search(r"panicked at (\S+):\d+:\n", errors):
            return panic[1], errors
        if callers := re.findall(r"^ +\d+: <?whylog::(.*)", errors, re.MULTILINE):
            return " from ".join(caller.split("::")[-1] for caller in callers[:3]), errors
        return (f"signal {-done.returncode}" if done.returncode < 0 else None), errors

    def command(self, binary: Path) -> list[str]:
        cap = ["prlimit", f"--as={self.megabytes << 20}"] if self.megabytes else []
        return [*cap, str(binary), *self.arguments]

    def write_files(self, folder: Path) -> None:
        for name, text in self.files.items():
            (folder / name).write_text(text, encoding="utf-8")


class Findings:
    def __init__(self, route: str) -> None:
        self.folder = HERE / "target" / route / "findings"
        self.kinds: Counter[str] = Counter()
        self.inputs = 0

    def add(self, kind: str, run: Run, subject: str) -> None:
        """A fault with no place in the source is told apart by its subject."""
        name = f"{kind} {subject}" if kind.startswith(("hang", "signal")) else kind
        self.kinds[name] += 1
        if self.kinds[name] == 1:
            folder = self.folder / re.sub(r"\W+", "-", name)[-80:]
            folder.mkdir(parents=True, exist_ok=True)
            run.write_files(folder)
            (folder / "typed").write_text(run.typed, encoding="utf-8")
            (folder / "command").write_text(join(run.command(Path("whylog"))), encoding="utf-8")
            print(f"input {self.inputs}, {subject}: {folder}", flush=True)

    def finish(self) -> int:
        print(f"{self.inputs} inputs, {len(self.kinds)} kinds of fault")
        return 1 if self.kinds else 0
