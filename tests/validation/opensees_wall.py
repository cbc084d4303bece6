"""Solves the staged walls of tests/retaining/staged/test_staged.py in OpenSeesPy, and prints each stage beside kiso's.

    pip install openseespy
    python -m tests.validation.opensees_wall

The model takes kiso's pressure diagrams and spring constants. Its mesh, yielding, preloads, locked-in
displacements and removals are its own.
"""

import numpy as np
import openseespy.opensees as ops

from tests.retaining.staged.test_staged import OPENSEES, analysed

STEP = 0.025
FAR = 1e6
"""A force that no spring reaches."""


def lumped(diagram, z):
    """The force on each node's length of wall."""
    return np.array([diagram.between(depth - STEP / 2, depth + STEP / 2).force for depth in z])


def solve(z, ei, forces, springs):
    """A spring is a node, a stiffness, its least and greatest force, and the displacement at which it has none.

    Returns the displacements, the largest moment and each spring's force.
    """
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for i, depth in enumerate(z, 1):
        ops.node(i, 0.0, -depth)
        ops.fix(i, 0, 1, 0)
    for i in range(1, len(z)):
        ops.element("elasticBeamColumn", i, i, i + 1, 1.0, ei, 1.0, 1)
    tags = range(len(z) + 1, len(z) + 1 + len(springs))
    for tag, (i, k, least, most, slack) in zip(tags, springs, strict=True):
        ops.node(tag, 0.0, -z[i])
        ops.fix(tag, 1, 1, 1)
        ops.uniaxialMaterial("ElasticPP", tag, k, max(most, 1e-6) / k, min(least, -1e-6) / k, float(slack))
        ops.element("zeroLength", tag, tag, i + 1, "-mat", tag, "-dir", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for i, force in enumerate(forces, 1):
        ops.load(i, float(force), 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-10, 5000)
    ops.algorithm("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 30)
    # One step, so that no spring remembers having yielded on the way.
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    moved = np.array([ops.nodeDisp(i, 1) for i in range(1, len(z) + 1)])
    return moved, max(abs(ops.eleForce(i, 3)) for i in range(1, len(z))), [ops.eleForce(t, 4) for t in tags]


def stages(design):
    """The largest moment and displacement, and the reactions by support, of each state."""
    ground, section, supports = design.ground, design.wall.section, design.all_supports
    z = np.arange(round(design.embedment.toe / STEP) + 1) * STEP
    node = [round(support.depth / STEP) for support in supports]

    def subgrade(top):
        parts = (ground.spans(max(depth - STEP / 2, top), min(depth + STEP / 2, z[-1])) for depth in z)
        return [sum(section.subgrade(ground.alpha_e0(i)) * (b - a) for i, a, b in part) for part in parts]

    locked, slack, moved, load, springs, active = 0 * z, {}, 0 * z, 0 * z, [], ()
    for state in design.run.states:
        preloads = {i: supports[i].horizontal_preload for i in state.phase.sets}
        if state.preloading:
            pushed = load.copy()
            for i, force in preloads.items():
                pushed[node[i]] -= force
            behind = [(i, k, -FAR, 0.0, moved[i]) for i, k in enumerate(subgrade(0.0))]
            moved, moment, forces = solve(z, section.ei, pushed, behind + springs)
            locked = locked - forces[: len(z)]
        else:
            slack |= {i: moved[node[i]] - force / design.run.stiffness[i] for i, force in preloads.items()}
            sides, active, preloads = state.pressures, state.phase.active, {}
            load = lumped((sides.active() - sides.at_rest()).positive(), z) + locked
            room = lumped((sides.passive() - sides.at_rest()).positive(), z)
            springs = [(i, k, -FAR, room[i], 0.0) for i, k in enumerate(subgrade(state.depth)) if k]
            springs += [(node[i], design.run.stiffness[i], 0.0, FAR, slack[i]) for i in active]
            moved, moment, forces = solve(z, section.ei, load, springs)
        reactions = dict(zip(active, forces[len(forces) - len(active) :], strict=True)) | preloads
        yield moment, abs(moved).max() * 1e3, reactions


def main():
    for inputs, _ in OPENSEES:
        design = analysed(*inputs)
        print("kiso / OpenSeesPy: moment (kN·m/m), displacement (mm), reactions (kN/m)")
        for state, (moment, moved, reactions) in zip(design.run.states, stages(design), strict=True):
            pairs = [(abs(state.peak_moment[1]), moment), (abs(state.peak_displacement[1]) * 1e3, moved)]
            pairs += [(state.reactions[i], force) for i, force in reactions.items()]
            print(state.name, *(f"{ours:.2f} / {theirs:.2f}" for ours, theirs in pairs), sep="\t")


if __name__ == "__main__":
    main()
