"""The command under an unhelpful shell: closed or full streams, a poor locale, a wrong call."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs sh and /dev/full")


def in_a_shell(rest):
    script = f'exec "$0" -m prontuario {rest}'
    return subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("command", ["--version", "list provisions --json", "ask type a alarm"])
def test_a_full_disk_gets_one_line(book, command):
    done = in_a_shell(f"{command} >/dev/full")
    assert (done.returncode, done.stderr) == (2, "prontuario: input or output failed: No space left on device\n")


@pytest.mark.parametrize("command", ["list books >&-", "list books --json >&-", "quiz IEPL 7 <&-"])
def test_a_closed_stream_is_an_empty_one(home, command):
    done = in_a_shell(command)
    assert (done.returncode, done.stderr) == (0, "")


def test_an_error_stays_out_of_the_output_when_standard_error_is_closed(book):
    done = in_a_shell("list nothing --json 2>&-")
    assert (done.returncode, done.stdout) == (2, "")


def test_a_reader_that_leaves_is_not_reported_as_faults_found(book):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "prontuario", "list", "provisions"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


def test_an_ascii_locale_keeps_a_formulas_blanks(run):
    printed = run("wording", "take-duty", env={"PYTHONIOENCODING": "ascii"}).stdout
    assert "Dalle ore ... assumo servizio P.L. km. ..." in printed
    assert "?" not in printed


def test_an_unreadable_turtle_file_is_named(run, tmp_path):
    (tmp_path / "gone.ttl").symlink_to(tmp_path / "nothing")
    done = run("ask", "--kb", tmp_path, "allarme")
    assert (done.returncode, done.stderr) == (2, f"prontuario: {tmp_path / 'gone.ttl'}: No such file or directory\n")


def test_a_home_under_an_unknown_user_is_a_plain_name(run, tmp_path):
    assert run("imports", env={"PRONTUARIO_HOME": "~nobody-here/x"}, cwd=tmp_path).returncode == 0


def test_a_question_without_ask_gets_the_command(run):
    done = run("allarme tipo a")
    assert done.returncode == 2
    assert "prontuario ask 'allarme tipo a'" in done.stderr


def test_the_short_help_option(run):
    assert "--procedure" in run("ask", "-h").stdout
