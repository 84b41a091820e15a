"""Open a file with IfcOpenShell and write it again: the least that a repair script must do.

usage: copy_file.py IN OUT
"""
import sys

import ifcopenshell

ifcopenshell.open(sys.argv[1]).write(sys.argv[2])
