"""Write an IFC4 building frame with planted faults, and print the truth as JSON.

usage: frame.py OUT.ifc MEMBERS [SEED]

A regular grid (6 m bays, 3.5 m storeys, millimetres, fixed bases). The seed picks where faults go, so a
product cannot have been tuned to them. Faults stand clear of one another, so each has one right answer.
"""
import json
import random
import sys
from typing import TextIO

ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
BAY, STOREY = 6000.0, 3500.0

Node = tuple[int, int]  # the ids of a connection and of its vertex


class Writer:
    def __init__(self, out: TextIO, rng: random.Random) -> None:
        self.out, self.rng, self.n = out, rng, 0

    def add(self, text: str) -> int:
        self.n += 1
        self.out.write(f"#{self.n}={text};\n")
        return self.n

    def rooted(self, name: str, rest: str) -> int:
        guid = self.rng.choice("0123") + "".join(self.rng.choices(ALPHABET, k=21))
        return self.add(f"{name}('{guid}',$,{rest})")


def main(path: str, size: int, seed: int) -> None:
    rng = random.Random(seed)
    storeys = max(2, min(40, round((size / 3) ** (1 / 3))))
    side = max(4, round((size / 3 / storeys) ** 0.5))
    with open(path, "w") as out:
        out.write("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [StructuralAnalysisView]'),'2;1');\n"
                  "FILE_NAME('frame.ifc','2026-01-01T00:00:00',(''),(''),'make_frame','make_frame','');\n"
                  "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
        w = Writer(out, rng)
        origin = w.add("IFCCARTESIANPOINT((0.,0.,0.))")
        axes = w.add(f"IFCAXIS2PLACEMENT3D(#{origin},$,$)")
        context = w.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#{axes},$)")
        unit = w.add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)")
        units = w.add(f"IFCUNITASSIGNMENT((#{unit}))")
        w.rooted("IFCPROJECT", f"'Frame',$,$,$,$,(#{context}),#{units}")
        place = w.add(f"IFCLOCALPLACEMENT($,#{axes})")
        up, east = w.add("IFCDIRECTION((0.,0.,1.))"), w.add("IFCDIRECTION((1.,0.,0.))")
        fixed = w.add("IFCBOUNDARYNODECONDITION('Fixed'," + ",".join(["IFCBOOLEAN(.T.)"] * 6) + ")")
        model = w.rooted("IFCSTRUCTURALANALYSISMODEL", f"'Frame',$,$,.LOADING_3D.,$,$,$,#{place}")
        items, counts = [], {"members": 0, "connections": 0, "links": 0}

        def shape(kind: str, item: int) -> int:
            rep = w.add(f"IFCTOPOLOGYREPRESENTATION(#{context},'Reference','{kind}',(#{item}))")
            return w.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,(#{rep}))")

        def node(x: float, y: float, z: float, support: bool = False) -> Node:
            point = w.add(f"IFCCARTESIANPOINT(({x:.1f},{y:.1f},{z:.1f}))")
            vertex = w.add(f"IFCVERTEXPOINT(#{point})")
            counts["connections"] += 1
            condition = f"#{fixed}" if support else "$"
            n = w.rooted("IFCSTRUCTURALPOINTCONNECTION",
                         f"'N{counts['connections']}',$,$,#{place},#{shape('Vertex', vertex)},{condition},$")
            items.append(n)
            return n, vertex

        def member(a: Node, b: Node, axis: int) -> int:
            edge = w.add(f"IFCEDGE(#{a[1]},#{b[1]})")
            counts["members"] += 1
            m = w.rooted("IFCSTRUCTURALCURVEMEMBER",
                         f"'M{counts['members']}',$,$,#{place},#{shape('Edge', edge)},.RIGID_JOINED_MEMBER.,#{axis}")
            for end in (a, b):
                w.rooted("IFCRELCONNECTSSTRUCTURALMEMBER", f"$,$,#{m},#{end[0]},$,$,$,$")
                counts["links"] += 1
            items.append(m)
            return m

        grid = {(i, j, k): node(i * BAY, j * BAY, k * STOREY, k == 0)
                for k in range(storeys + 1) for j in range(side) for i in range(side)}
        columns = {}
        for (i, j, k), here in grid.items():
            if k:
                columns[i, j, k] = member(grid[i, j, k - 1], here, east)
                for other in ((i - 1, j, k), (i, j - 1, k)):
                    if other in grid:
                        member(grid[other], here, up)

        truth = {"orphan-connection": [], "coincident-nodes": [], "duplicate-member": [], "floating-part": []}
        spots = rng.sample(sorted(columns), 12)
        for i, j, k in spots[:3]:
            truth["orphan-connection"].append([node((i + .5) * BAY, (j + .5) * BAY, (k - .5) * STOREY)[0]])
        for i, j, k in spots[3:6]:
            twin = node(i * BAY + 0.4, j * BAY, k * STOREY)[0]
            truth["orphan-connection"].append([twin])
            truth["coincident-nodes"].append([grid[i, j, k][0], twin])
        for i, j, k in spots[6:9]:
            truth["duplicate-member"].append([columns[i, j, k], member(grid[i, j, k], grid[i, j, k - 1], east)])
        for i, j, k in spots[9:]:
            a, b = (node((i + t) * BAY, (j + .5) * BAY, (k - .5) * STOREY) for t in (.3, .7))
            truth["floating-part"].append([member(a, b, up)])
        w.rooted("IFCRELASSIGNSTOGROUP", f"$,$,({','.join(f'#{n}' for n in items)}),$,#{model}")
        out.write("ENDSEC;\nEND-ISO-10303-21;\n")
    json.dump({"counts": counts, "instances": w.n, "findings": truth}, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]) if len(sys.argv) > 3 else 1)
