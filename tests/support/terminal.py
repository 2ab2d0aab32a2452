"""Drive the command through a real pseudo-terminal."""

import os
import signal
import sys

import pexpect

UP, ENTER, TAB = "\x1b[A", "\r", "\t"


def spawn(*arguments, **env):
    env = os.environ | {"TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1", "NO_COLOR": "1"} | env
    command = ["-m", "prontuario", *arguments]
    options = {"encoding": "utf-8", "timeout": 120, "dimensions": (50, 110), "preexec_fn": heed_ctrl_c}
    return pexpect.spawn(sys.executable, command, env=env, **options)


def heed_ctrl_c():
    """Tests started in the background inherit an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def finish(child):
    """The rest of the output and the exit status."""
    child.expect(pexpect.EOF)
    child.close()
    return child.before, child.exitstatus
