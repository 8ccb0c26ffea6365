"""The command line, with a mishap at a chosen moment.

RIGGED_AT is a pattern for one of Python's audit events with its arguments, or several with " then " between;
at the match the process sends itself the signal RIGGED_SIGNAL. RIGGED_FILE_SIZE is the size at which the disk is full.
"""

import os
import re
import resource
import signal
import sys

from termhouse.cli import main

waiting = [re.compile(pattern) for pattern in os.environ.get("RIGGED_AT", "").split(" then ") if pattern]


def watch(event, arguments):
    if waiting and event in ("open", "os.rename", "os.link") and waiting[0].search(f"{event} {arguments}"):
        del waiting[0]
        if not waiting:
            os.kill(os.getpid(), signal.Signals[os.environ.get("RIGGED_SIGNAL", "SIGKILL")])


if size := int(os.environ.get("RIGGED_FILE_SIZE", 0)):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
sys.addaudithook(watch)
main()
