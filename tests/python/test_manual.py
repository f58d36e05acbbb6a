"""Runs the manual's examples, the sweep on a local Dask cluster among them, and the example notebook."""

import re

import nbformat
import psutil
import pytest
from distributed import Client, LocalCluster
from nbclient import NotebookClient

LOOPBACK = "127.0.0.1"


@pytest.fixture
def examples(root):
    return re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text("utf-8"), re.DOTALL)


def test_the_examples_hold(examples):
    assert len(examples) >= 2
    for example in examples:
        exec(example, {})


def test_the_sweep_runs_on_two_worker_processes(examples, tmp_path):
    [example] = [example for example in examples if "def sweep" in example]
    names = {"__name__": "__main__"}
    exec(example, names)
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host=LOOPBACK,
        dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path,
    )
    with cluster, Client(cluster) as client:
        slices = names["sweep"](client)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
        processes = [psutil.Process(), *psutil.Process().children()]
        sockets = [socket for process in processes for socket in process.net_connections()]
    assert len(tasks) == 2 and all(tasks.values()) and len(slices) == 17
    assert {socket.laddr.ip for socket in sockets} == {LOOPBACK}
    for value, result in slices.items():
        assert [region.count for region in result.regions] == ([0, 2, 4] if value < 0 else [0, 2])
        assert result.parameters == [names["b"], names["c"]]
        assert all(region.formula.subs(region.samples[0]) for region in result.regions)


def test_the_notebook_shows_mathematics_and_pictures(root, tmp_path, monkeypatch):
    # Without the user's own kernels and settings.
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("MPLBACKEND")
    notebook = NotebookClient(nbformat.read(root / "python/tour.ipynb", 4), timeout=300).execute()
    nbformat.write(notebook, tmp_path / "tour.ipynb")
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    [classification, solutions] = [data["text/markdown"] for data in shown if "text/markdown" in data]
    assert "- 1 real solution where $b < 0$" in classification and "itemize" not in classification
    assert "- $x = 1$" in solutions
    assert [sum(kind in data for data in shown) for kind in ("image/svg+xml", "image/png")] == [1, 1]
