"""The command, as `uniword` and `python -m uniword`. It is the same Rust code as the native one."""

import os
import signal
import sys

from . import _native

_STANDARD_ERROR = 2


def _become_a_plain_process() -> None:
    """Undoes what Python sets up differently from a Rust program. Both ignore SIGPIPE, so a closed pipe is an error."""
    # Python would hold Ctrl-C back while Rust runs. If the caller has asked to ignore it, Python has no handler.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        # The next file to be opened would take the place of a standard stream that is closed.
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= _STANDARD_ERROR:
            pass
        os.close(descriptor)


def main() -> None:
    _become_a_plain_process()
    _native.run_command(["uniword", *sys.argv[1:]])


if __name__ == "__main__":
    main()
