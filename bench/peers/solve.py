"""Build a pinned frame in a solver, push it sideways, and print the greatest displacement in metres.

usage: solve.py pynite|UmfPack|SparseSYM|BandSPD|Mumps MEMBERS

The other names are OpenSees with that system of equations. Neither program reads a file.
"""
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from structures import Structure, pinned_frame  # noqa: E402

E, G, AREA, INERTIA, TORSION, PUSH = 210e9, 81e9, 0.02, 5e-4, 1e-5, 1e3


def opensees(s: Structure, system: str) -> float:
    import openseespy.opensees as ops

    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for at, n in s.nodes.items():
        ops.node(n, *at)
    for n, condition in s.supports.items():
        ops.fix(n, *(int(state == "T") for state in condition))
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    ops.uniaxialMaterial("Elastic", 1, E)
    for n, m in enumerate(s.members):
        if m.kind == "bar":
            ops.element("Truss", n, m.start, m.end, AREA, 1)
        elif m.kind == "beam":
            ops.element("elasticBeamColumn", n, m.start, m.end, AREA, E, G, 0.0, INERTIA, INERTIA, 2, "-releasez", 3, "-releasey", 3)
        else:
            ops.element("elasticBeamColumn", n, m.start, m.end, AREA, E, G, TORSION, INERTIA, INERTIA, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(len(s.nodes) - 1, PUSH, 0.0, 0.0, 0.0, 0.0, 0.0)
    ops.system(system)
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return ops.nodeDisp(len(s.nodes) - 1, 1)


def pynite(s: Structure) -> float:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    model.add_section("section", AREA, INERTIA, INERTIA, TORSION)
    for at, n in s.nodes.items():
        model.add_node(f"N{n}", *at)
    for n, condition in s.supports.items():
        model.def_support(f"N{n}", *(state == "T" for state in condition))
    for n, m in enumerate(s.members):
        model.add_member(f"M{n}", f"N{m.start}", f"N{m.end}", "steel", "section")
        if m.kind != "column":
            model.def_releases(f"M{n}", Ryi=True, Rzi=True, Rxj=True, Ryj=True, Rzj=True)
    top = f"N{len(s.nodes) - 1}"
    model.add_node_load(top, "FX", PUSH)
    model.analyze_linear(check_stability=True)
    return model.nodes[top].DX["Combo 1"]


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    frame = pinned_frame(int(sys.argv[2]))
    print(pynite(frame) if sys.argv[1] == "pynite" else opensees(frame, sys.argv[1]))
