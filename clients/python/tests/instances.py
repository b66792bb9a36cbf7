"""Starts and stops the built distribution."""

import os
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
COMMAND = ROOT / "distribution/target/phaseline/bin/phaseline"

# Only a test that has already failed waits this long.
PATIENCE_SECONDS = 300


@dataclass(frozen=True)
class Instance:
    url: str
    bootstrap_servers: str


@contextmanager
def running(data: Path, *flags: str, token: str = "") -> Iterator[Instance]:
    """Runs `phaseline up` on free ports, and `phaseline down` whatever happens."""
    if not COMMAND.exists():
        pytest.fail("the distribution is not built; run mvn verify, or ./phaseline --version", pytrace=False)
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        http_port, kafka_port = first.getsockname()[1], second.getsockname()[1]
    environment = os.environ | {
        "PHASELINE_DATA": str(data),
        "PHASELINE_HTTP_HOST": "127.0.0.1",
        "PHASELINE_HTTP_PORT": str(http_port),
        "PHASELINE_HTTP_TOKEN": token,
        "PHASELINE_KAFKA_PORT": str(kafka_port),
    }
    try:
        subprocess.run([COMMAND, "up", *flags], env=environment, check=True, timeout=PATIENCE_SECONDS)
        yield Instance(f"http://127.0.0.1:{http_port}", f"127.0.0.1:{kafka_port}")
    finally:
        subprocess.run([COMMAND, "down"], env=environment, check=True, timeout=PATIENCE_SECONDS)
