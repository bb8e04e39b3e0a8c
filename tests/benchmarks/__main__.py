"""Runs every benchmark, or those named, each in a process of its own: `make bench ARGS=engine`."""

import subprocess
import sys
from pathlib import Path

known = sorted(
    path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
)
failed = []
for name in sys.argv[1:] or known:
    print(f"\n== {name} ==", flush=True)
    if subprocess.run([sys.executable, "-m", f"tests.benchmarks.bench_{name}"]).returncode:
        failed.append(name)
sys.exit(f"Could not be measured: {', '.join(failed)}" if failed else 0)
