"""Jobs that tell where they ran."""

import os
import time


def note_process(inputs):
    (inputs.output / "process.json").write_text(str(os.getpid()), "utf-8")


def meet(inputs, own, other):
    own.touch()
    deadline = time.monotonic() + 60
    while not other.exists():
        assert time.monotonic() < deadline, "the other job never began"
        time.sleep(0.01)
    note_process(inputs)


def run_out_elsewhere(inputs, home):
    if os.getpid() != home:
        raise MemoryError
    note_process(inputs)


def die(_):
    os._exit(1)
