"""Count the pairs of load-bearing elements within 50 mm, with IfcOpenShell's meshes and clash tree, on all cores."""
import os
import sys

import ifcopenshell
import ifcopenshell.geom

CLASSES = ("IfcBeam", "IfcColumn", "IfcMember", "IfcPlate", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile")

model = ifcopenshell.open(sys.argv[1])
elements = [element for name in CLASSES for element in model.by_type(name)]
settings = ifcopenshell.geom.settings()
settings.set("disable-opening-subtractions", True)
tree = ifcopenshell.geom.tree(backend="opencascade.trianglebvh")
shapes = ifcopenshell.geom.iterator(settings, model, os.cpu_count(), include=elements)
more = shapes.initialize()
while more:
    tree.add_element(shapes.get())
    more = shapes.next()
print(len(tree.clash_clearance_many(elements, elements, clearance=0.05, check_all=False)))
