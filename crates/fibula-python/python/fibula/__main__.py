"""The `fibula` command."""

import signal
import sys

from . import _fibula


def main() -> int:
    """Run the command with the arguments of the process, and give its exit status."""
    # Python's handler only sets a flag, which nothing would look at before the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _fibula.run(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
