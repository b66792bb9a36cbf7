"""pip installs the client into an empty environment, where it works with its declared dependencies alone."""

import os
import shutil
import subprocess
import sys
import venv
from urllib.parse import quote

import pytest
from instances import PATIENCE_SECONDS, ROOT

CLIENT = ROOT / "clients/python"
FIRST_USE = """
import importlib.resources, sys
import numpy, phaseline

assert phaseline.__file__.startswith(sys.prefix)
assert importlib.resources.files("phaseline").joinpath("py.typed").is_file()
result = phaseline.Client().solve({"kind": "convolution", "taps": numpy.ones(3), "qubits": 2})
print(result.to_pennylane().shape)
for use in (result.to_qiskit, result.to_cirq, lambda: result.to_qualtran(None), phaseline.read_results):
    try:
        use()
    except ImportError as missing:
        print(str(missing).split()[-1])
"""


def run(*command, cwd):
    # Under a git hook, GIT_DIR would point these commands at the real repository.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("GIT_", "PYTHONPATH"))}
    return subprocess.check_output(command, cwd=cwd, env=environment, text=True, timeout=PATIENCE_SECONDS)


def wheel(folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", CLIENT, cwd=folder)
    (built,) = folder.glob("phaseline-*-py3-none-any.whl")
    return built


def git_url(folder):
    """A repository of the working tree's files, so that uncommitted changes are tested too."""
    repository = folder / "repository"
    shutil.copytree(CLIENT, repository / "clients/python", ignore=shutil.ignore_patterns(".*", "__pycache__"))
    settings = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--message", "Add the client"]):
        run("git", *settings, *step, cwd=repository)
    # pip 23 takes a named requirement only from a URL that has a host.
    return f"phaseline @ git+file://localhost{quote(str(repository))}#subdirectory=clients/python"


@pytest.mark.usefixtures("local")
@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_client_solves_a_job_and_names_its_extras(source, tmp_path):
    venv.create(tmp_path / "venv", symlinks=True)
    python = tmp_path / "venv/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", source(tmp_path), cwd=tmp_path)
    extras = [f"phaseline[{name}]" for name in ("qiskit", "cirq", "qualtran", "kafka")]
    assert run(python, "-c", FIRST_USE, cwd=tmp_path).splitlines() == ["(3, 3)", *extras]
