"""Open a file with IfcOpenShell and count the connections with no link.

usage: count_orphans.py FILE
"""
import sys

import ifcopenshell

model = ifcopenshell.open(sys.argv[1])
print(sum(not c.ConnectsStructuralMembers for c in model.by_type("IfcStructuralConnection")), "orphans")
