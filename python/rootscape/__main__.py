"""The `rootscape` command, which is the same code as the one that Cargo installs."""

import os
import sys
from typing import NoReturn

from . import _native


def main() -> NoReturn:
    # Work that was stopped may still be running, so the process ends without waiting for it.
    os._exit(_native.main(["rootscape", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
