"""``python -m nook_kernel``, or this file run by its path from a kernel's folder."""

import os
import sys

if not __package__:
    sys.path[0] = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
elif sys.path[0] == os.getcwd() and not os.path.exists(os.path.join("nook_kernel", "nook.jar")):
    # A random.py beside the user's notebook must not stand in for Python's own.
    del sys.path[0]

from nook_kernel.launcher import main

main()
