"""Runs a program with pyslope, which the first call installs into a venv of its own, build/pyslope-venv."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

VENV = Path(__file__).resolve().parents[1] / "build" / "pyslope-venv"


def run(program: str, given: Any) -> Any:
    """The program reads `given` as JSON, and prints its answer as JSON on its last line."""
    python = str(VENV / "bin" / "python")
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    env |= {"OPENBLAS_NUM_THREADS": "1", "TQDM_DISABLE": "1"}
    if not any(VENV.glob("lib/*/site-packages/pyslope")):
        subprocess.run([sys.executable, "-m", "venv", str(VENV)], check=True, env=env)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "pyslope==1.4.0"], check=True, env=env)
    printed = subprocess.check_output([python, "-c", program], input=json.dumps(given), text=True, env=env)
    return json.loads(printed.splitlines()[-1])
