"""Errors, warnings, progress, limits and Ctrl-C, and work on several threads and processes."""

import multiprocessing
import pickle
import re
import signal
import subprocess
import sys
import threading

import psutil
import pytest

import rootscape


def test_errors_are_typed_and_carry_their_place():
    with pytest.raises(rootscape.InputError) as caught:
        rootscape.classify("unknowns: x\nx^2 + ? = a")
    error = pickle.loads(pickle.dumps(caught.value))
    assert pickle.dumps(caught.value.__context__)
    assert isinstance(error, ValueError) and error.range == ((2, 7), (2, 8))
    assert str(error).startswith("line 2, column 7: ") and str(error).endswith("    x^2 + ? = a\n          ^")
    with pytest.raises(rootscape.InputError) as caught:
        rootscape.classify(["x^2 = a\nx > 0", "x < ?"], "x")
    assert caught.value.constraint == 1
    with pytest.raises(rootscape.InfinitelyManyError):
        rootscape.classify("x + y = a", "x, y")
    with pytest.raises(rootscape.LimitError):
        rootscape.classify("x^100000 = a", "x")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"sample": "none"}, "no option `sample`; it has .*samples"),
        ({"samples": "few"}, "expected one of"),
        ({"threads": 0}, "a whole number from 1"),
        ({"digits": 2.5}, "a whole number"),
        ({"timeout": -1}, "positive number of seconds"),
        ({"progress": "yes"}, "True, False or a function"),
        ({"at": [1, 2]}, "in `at`: expected a dictionary"),
        ({"at": {"a": 1}}, "needs a value for b"),
        ({"at": {"a": 1, "b": 1j}}, "expected a rational number"),
        ({"at": {"a": 1, "b": True}}, "expected a rational number"),
        ({"at": {"a": 1, "b": float("nan")}}, "nan|number"),
    ],
)
def test_bad_options_are_refused(quadratic, options, words):
    with pytest.raises(rootscape.InputError, match=words):
        rootscape.solve(quadratic, **options)


def test_guesses_are_warnings_at_the_callers_line():
    with pytest.warns(rootscape.RootscapeWarning, match="x is taken as the unknown") as caught:
        result = rootscape.classify("x^2 = a")
    assert [warning.filename for warning in caught] == [__file__] and len(result.warnings) == 1


@pytest.mark.filterwarnings("ignore::rootscape.RootscapeWarning")
class TestLongWork:
    def test_a_timeout_gives_what_is_known(self):
        problem = "x^6 + a*x^4 + b*x^3 + c*x^2 + d*x + e = 0, x > f"
        # However slow the machine is, one of these is long enough for the border.
        for timeout in (0.5, 2, 8, 32):
            with pytest.raises(rootscape.TimeLimitError, match="stopped by the timeout while") as caught:
                rootscape.classify(problem, "x", samples="cells", timeout=timeout)
            if partial := pickle.loads(pickle.dumps(caught.value)).partial:
                break
        assert not partial.complete and partial.border

    def test_the_memory_limit_stops_the_work(self):
        with pytest.raises(rootscape.LimitError, match="memory_limit of 16 MB"):
            rootscape.classify("(x + a + b + c + d + 1)^22 = 1", "x", memory_limit="16M", timeout=60)

    def test_other_threads_run_and_a_callback_can_stop_the_work(self, endless, quadratic):
        answers = []
        other = threading.Thread(target=lambda: answers.append(rootscape.classify(quadratic)))

        def report(progress):
            if other.ident is None:
                other.start()
            if answers:
                raise StopIteration(progress)

        with pytest.raises(StopIteration) as caught:
            rootscape.classify(endless, samples="cells", progress=report, timeout=60)
        assert isinstance(caught.value.value, rootscape.Progress) and len(answers[0].regions) == 3

    def test_waiting_releases_the_gil(self, endless):
        """This thread can end the wait only if it runs during it."""
        computation = rootscape._native.Computation("classify", endless, [("samples", "cells")])
        threading.Timer(0.05, computation.stop).start()
        assert computation.wait(60)


def test_ctrl_c_shows_progress_stops_and_leaves_python_usable(endless, quadratic):
    program = f"""
import rootscape, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    rootscape.classify({endless!r}, samples="cells", progress=True)
except KeyboardInterrupt:
    print(len(rootscape.classify({quadratic!r}).regions))
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-Wignore", "-c", program], **pipes) as child:
        try:
            assert re.match(rb"\r\w+ing .*, \d+ s", child.stderr.read1())
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == b"3\n" and child.returncode == 0
        finally:
            child.kill()


def test_calls_reuse_their_threads(quadratic):
    rootscape.classify(quadratic, threads=3)
    before = psutil.Process().num_threads()
    for _ in range(20):
        rootscape.classify(quadratic, threads=3)
    assert psutil.Process().num_threads() <= before


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_gets_threads_of_its_own(quadratic):
    expected = rootscape.classify(quadratic)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(rootscape.classify, [quadratic]).get(timeout=60) == expected
