"""Frames and trusses of any size that stand, as plain lists, and as IFC4 files."""
import dataclasses
import itertools
import random
from pathlib import Path

from frame import Writer

Point = tuple[float, float, float]

# Conditions are ux uy uz rx ry rz, each T for held or F for free.
FOOT, BALL, PIN = "TTTFFT", "TTTFFF", "TTTTFF"


@dataclasses.dataclass
class Member:
    start: int
    end: int
    kind: str  # column: rigid at both ends; beam: pinned at both; bar: axial force alone


@dataclasses.dataclass
class Structure:
    nodes: dict[Point, int] = dataclasses.field(default_factory=dict)
    supports: dict[int, str] = dataclasses.field(default_factory=dict)
    members: list[Member] = dataclasses.field(default_factory=list)

    def node(self, at: Point) -> int:
        return self.nodes.setdefault(at, len(self.nodes))

    def member(self, start: Point, end: Point, kind: str) -> None:
        self.members.append(Member(self.node(start), self.node(end), kind))


def pinned_frame(size: int) -> Structure:
    """Continuous columns on pins, tied by pinned beams, with one brace at the foot of each line of columns."""
    storeys = min(40, round((size / 3) ** (1 / 3)))
    side = round((size / 3 / storeys) ** 0.5 + 0.5)
    s = Structure()

    def at(i: int, j: int, k: int) -> Point:
        return 6.0 * i, 5.0 * j, 3.5 * k

    for i, j in itertools.product(range(side), repeat=2):
        s.supports[s.node(at(i, j, 0))] = FOOT
    for k, i, j in itertools.product(range(1, storeys + 1), range(side), range(side)):
        s.member(at(i, j, k - 1), at(i, j, k), "column")
        for a, b in ((i - 1, j), (i, j - 1)):
            if min(a, b) >= 0:
                s.member(at(a, b, k), at(i, j, k), "beam")
    for n in range(side):
        s.member(at(0, n, 0), at(1, n, 1), "bar")
        s.member(at(n, 0, 0), at(n, 1, 1), "bar")
    return s


def roof_truss(size: int) -> Structure:
    """A two-layer grid of bars, on every fourth node of its edges. No node is held by the supports alone."""
    side = 4 * round((size / 8) ** 0.5 / 4)
    s = Structure()
    for i, j in itertools.product(range(side + 1), repeat=2):
        low, high = (3.0 * i, 3.0 * j, 0.0), (3.0 * i - 1.5, 3.0 * j - 1.5, 2.5)
        if (i % side == 0 or j % side == 0) and (i + j) % 4 == 0:
            s.supports[s.node(low)] = BALL
        for index, (dx, dy) in ((i, (3, 0)), (j, (0, 3))):
            if index:
                s.member((low[0] - dx, low[1] - dy, 0.0), low, "bar")
            if index > 1 and i and j:
                s.member((high[0] - dx, high[1] - dy, high[2]), high, "bar")
        for dx, dy in itertools.product((0, 3), repeat=2) if i and j else ():
            s.member((low[0] - dx, low[1] - dy, 0.0), high, "bar")
    return s


def cubic_truss(size: int) -> Structure:
    """A solid block of braced cubes, on the nodes of its base."""
    side = round((size / 6) ** (1 / 3) + 0.7)
    s = Structure()
    for k, i, j in itertools.product(range(side), repeat=3):
        here = (3.0 * i, 3.0 * j, 3.0 * k)
        if k == 0:
            s.supports[s.node(here)] = BALL
            continue
        for a, b, c in ((1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (1, 0, 1), (0, 1, 1)):
            if i >= a and j >= b:
                s.member((3.0 * (i - a), 3.0 * (j - b), 3.0 * (k - c)), here, "bar")
    return s


KINDS = {"frame": pinned_frame, "roof": roof_truss, "cube": cubic_truss}


def write(s: Structure, path: Path) -> None:
    with path.open("w") as out:
        out.write("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\n"
                  "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
        w = Writer(out, random.Random(1))
        axes = w.add(f"IFCAXIS2PLACEMENT3D(#{w.add('IFCCARTESIANPOINT((0.,0.,0.))')},$,$)")
        context = w.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#{axes},$)")
        units = w.add(f"IFCUNITASSIGNMENT((#{w.add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
        w.rooted("IFCPROJECT", f"'Structure',$,$,$,$,(#{context}),#{units}")
        place = w.add(f"IFCLOCALPLACEMENT($,#{axes})")
        up, east = w.add("IFCDIRECTION((0.,0.,1.))"), w.add("IFCDIRECTION((1.,0.,0.))")
        conditions = {c: "#%d" % w.add(f"IFCBOUNDARYNODECONDITION($,{','.join(f'IFCBOOLEAN(.{x}.)' for x in c)})") for c in (FOOT, BALL, PIN)}

        def item(entity: str, name: str, kind: str, topology: int, rest: str) -> int:
            representation = w.add(f"IFCTOPOLOGYREPRESENTATION(#{context},'Reference','{kind}',(#{topology}))")
            return w.rooted(entity, f"'{name}',$,$,#{place},#{w.add(f'IFCPRODUCTDEFINITIONSHAPE($,$,(#{representation}))')},{rest}")

        points = list(s.nodes)
        vertices = [w.add("IFCVERTEXPOINT(#%d)" % w.add(f"IFCCARTESIANPOINT(({x:.3f},{y:.3f},{z:.3f}))")) for x, y, z in points]
        nodes = [item("IFCSTRUCTURALPOINTCONNECTION", f"N{n}", "Vertex", vertex, f"{conditions.get(s.supports.get(n, ''), '$')},$")
                 for n, vertex in enumerate(vertices)]
        members = []
        for n, m in enumerate(s.members):
            edge, axis = w.add(f"IFCEDGE(#{vertices[m.start]},#{vertices[m.end]})"), east if points[m.start][:2] == points[m.end][:2] else up
            kind = "PIN_JOINED_MEMBER" if m.kind == "bar" else "RIGID_JOINED_MEMBER"
            members.append(item("IFCSTRUCTURALCURVEMEMBER", f"M{n}", "Edge", edge, f".{kind}.,#{axis}"))
            for end, release in ((m.start, PIN), (m.end, BALL)):
                w.rooted("IFCRELCONNECTSSTRUCTURALMEMBER", f"$,$,#{members[-1]},#{nodes[end]},{conditions[release] if m.kind == 'beam' else '$'},$,$,$")
        model = w.rooted("IFCSTRUCTURALANALYSISMODEL", f"'Structure',$,$,.LOADING_3D.,$,$,$,#{place}")
        w.rooted("IFCRELASSIGNSTOGROUP", f"$,$,({','.join(f'#{n}' for n in nodes + members)}),$,#{model}")
        out.write("ENDSEC;\nEND-ISO-10303-21;\n")
