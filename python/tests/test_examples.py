"""The manual, the notebook, and the sweep on a Dask cluster on this machine's loopback address."""

import doctest
import os
import runpy
import signal

import nbformat
from conftest import ROOT
from nbclient import NotebookClient

import cycalg


def test_the_manual_shows_what_python_prints(monkeypatch, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    texts = {page.name: page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]}
    for name, text in [*texts.items(), ("cycalg", cycalg.__doc__)]:
        runner.run(doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, name, None, 0))
    assert runner.tries > 10 and not runner.failures


def test_the_notebook_runs_and_shows_latex_and_progress(monkeypatch, tmp_path):
    """`UPDATE_DOCS=1` stores the new outputs."""
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    path = ROOT / "examples/tour.ipynb"
    notebook, shown = nbformat.read(path, as_version=4), []

    class Watched(NotebookClient):
        def process_message(self, message, cell, index):
            shown.append(message["content"].get("data", {}))
            return super().process_message(message, cell, index)

    Watched(notebook, timeout=120, record_timing=False).execute()
    assert any(r"\theta &\mapsto" in data.get("text/latex", "") for data in shown)
    assert any(" s] factoring " in data.get("text/plain", "") for data in shown)
    if os.environ.get("UPDATE_DOCS"):
        notebook.metadata.language_info = {"name": "python"}
        nbformat.write(notebook, path)


def test_a_sweep_loses_no_result_when_a_worker_is_killed():
    example = runpy.run_path(ROOT / "examples/sweep.py")
    algebras = [cycalg.quaternion(-1, b) for b in range(80)]
    with example["local_client"]() as client:
        victim, process = next(iter(client.run(os.getpid).items()))
        outcomes, is_killed = {}, False
        # Paused, it is sure to hold questions when it is killed.
        os.kill(process, signal.SIGSTOP)
        for algebra, outcome in example["sweep"](client, algebras):
            if not is_killed and client.processing()[victim]:
                os.kill(process, signal.SIGKILL)
                is_killed = True
            outcomes[algebra] = outcome
        assert is_killed and victim not in client.nthreads()
    assert isinstance(outcomes.pop(algebras[0]), cycalg.InputError)
    assert outcomes == {algebra: cycalg.split(algebra) for algebra in algebras[1:]}
    sums_of_squares = {x * x + y * y for x in range(9) for y in range(9)}
    assert all(outcomes[algebras[b]].answer == (b in sums_of_squares) for b in range(1, 80))
