"""A throw-away PostGIS cluster. It has no network address: its one socket lies in a private folder."""

import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

PORT = "54329"  # only names the socket's file
USER = "tester"
SETTINGS = ("listen_addresses=", "fsync=off", "jit=off", "shared_buffers=16MB", "dynamic_shared_memory_type=mmap")


class Cluster:
    def __init__(self, programs, folder):
        self.programs, self.folder = programs, folder

    def command(self, database="postgres"):
        address = ["-h", self.folder, "-p", PORT, "-U", USER, "-d", database]
        return [self.programs / "psql", "-XAtq", "-v", "ON_ERROR_STOP=1", *address]

    def sql(self, text, database="postgres"):
        """The lines that psql prints."""
        done = subprocess.run(
            self.command(database), input=text, capture_output=True, encoding="utf-8", timeout=60, env=environment()
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    def uri(self, table, key="id", schema="public", database="postgres", user=USER):
        """As QGIS's provider takes it."""
        address = f"dbname='{database}' host={self.folder} port={PORT} user='{user}' sslmode=disable"
        name = f'"{schema}"."{table}"' if schema else f'"{table}"'
        return address + (f" key='{key}'" if key else "") + f" table={name} (geom)"


def environment():
    """Without the user's own PG settings, which could name another server."""
    return {"PATH": os.environ["PATH"], "LANG": "C.UTF-8", "PGCLIENTENCODING": "UTF8"}


@contextmanager
def running_cluster():
    libraries = sorted(Path("/usr/lib/postgresql").glob("*/lib/postgis-*.so"))
    if not libraries:
        pytest.skip("PostGIS is not installed: run scripts/setup")
    programs = libraries[-1].parents[1] / "bin"
    # A socket's path must be short. The server refuses to run as root, and it ends with this process, even if killed.
    with tempfile.TemporaryDirectory(prefix="rockscreen-pg-", dir="/tmp") as folder, pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("PG")]:
            patch.delenv(name)
        start = ["setpriv", "--pdeathsig", "QUIT"]
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            shutil.chown(folder, nobody.pw_uid, nobody.pw_gid)
            start += [f"--reuid={nobody.pw_uid}", f"--regid={nobody.pw_gid}", "--clear-groups"]
        options = {"cwd": folder, "env": environment()}
        create = [programs / "initdb", "-D", "data", "-U", USER, "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        made = subprocess.run([*start, *create], capture_output=True, text=True, timeout=120, **options)
        assert made.returncode == 0, made.stderr
        serve = [programs / "postgres", "-D", "data", "-k", folder, "-p", PORT, *(f"--{own}" for own in SETTINGS)]
        log = Path(folder, "log")
        with log.open("w") as file:
            server = subprocess.Popen([*start, *serve], stdout=file, stderr=file, **options)
        try:
            deadline = time.monotonic() + 60
            while "ready to accept connections" not in log.read_text():
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.05)
            cluster = Cluster(programs, folder)
            cluster.sql("CREATE EXTENSION postgis")
            yield cluster
        finally:
            server.send_signal(signal.SIGQUIT)
            server.wait(60)
