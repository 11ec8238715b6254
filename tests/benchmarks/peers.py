"""The open peers on problems A to G, in their own environment: a name on each line in, a time and the answers out."""

import copy
import json
import sys

import openseespy.opensees as ops
import soe
from lythosspwa import analysis_engine, beam_spring
from lythosspwa.config import DEFAULT_CONFIG
from pyslope import Material, Slope
from slipsurface.wall import config as slipsurface_config
from slipsurface.wall import engine as slipsurface_engine
from timing import seconds_for

EI, MODULUS = 77_200, 20_000


def lythos_config(depth, anchors=(), embedment=0.0):
    """Dry sand under 10 kPa against a smooth wall, with no factors."""
    config = copy.deepcopy(DEFAULT_CONFIG)
    rows = [{"depth": z, "angle": 0, "EA": 5e5, "free_length": 10, "spacing": 1, "prestress": 0} for z in anchors]
    config["analysis_options"] |= {"anchors": rows, "is_seismic": False, "kh": 0, "hydrodynamic": False}
    config["analysis_options"]["beam_spring"]["embedment"] = embedment
    config["geometry"] |= {"excavation_depth_H": depth, "wall_friction_delta": 0}
    config["loads"] = {"surcharge_load": 10, "water_level_active": 100, "water_level_passive": 100}
    config["factors"] |= dict.fromkeys(("FS_cohesion", "FS_friction_angle", "embedment_increase_factor"), 1.0)
    config["soil_profile"][0] |= {"gamma": 18, "gamma_sat": 18, "phi": 30, "k_s": MODULUS}
    section = {"model": "wall", "moment_of_inertia_I": EI / 210e6, "section_modulus_W": 1800e-6}
    config["section_database"] = {"any": [section]}
    config["structural_properties"] |= {"selected_manufacturer": "any", "selected_section_model": "wall"}
    return config


def lythos_limit(config):
    engine = analysis_engine.AnalysisEngine(analysis_engine.RetainingWall(config))
    engine.run()
    moment = max(abs(engine.results["m_max"]), abs(engine.results["m_min"]))
    return [engine.d_required, moment, *(engine.t_anchors or {}).values()]


def lythos_springs(config):
    """The springs alone: the limit-equilibrium run that usually comes first is not timed."""
    wall = analysis_engine.RetainingWall(config)
    found = beam_spring.BeamSpringAnalysis(wall, analysis_engine.AnalysisEngine(wall)).run()
    return [found["actual_max_deflection"], found["m_max_abs"], *found["anchor_forces"].values()]


def braced():
    geometry = soe.ExcavationGeometry(8, [soe.SOEWallLayer(30, 18)], [soe.SupportLevel(1.5), soe.SupportLevel(4.5)])
    found = soe.analyze_braced_excavation(geometry)
    loads = [support["load_kN_per_m"] for support in found.support_reactions]
    return [found.max_apparent_pressure_kPa + found.surcharge_pressure_kPa, sum(loads)]


def opensees():
    """Problem D: a beam of 100 elements, with an elasto-plastic spring for each face of a node."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in range(101):
        depth, share = node / 10, 0.05 if node in (0, 100) else 0.1
        ops.node(node, 0.0, -depth)
        ops.node(1000 + node, 0.0, -depth)
        ops.fix(1000 + node, 1, 1, 1)
        if node:
            ops.element("elasticBeamColumn", node, node - 1, node, 1.0, EI, 1.0, 1)
        behind, front = 10 + 18 * depth, max(0.0, 18 * (depth - 4))
        for tag, stress, toward, away in ((2000 + node, behind, 1 / 6, 2.5), (3000 + node, front, 2.5, 1 / 6)):
            if stress:
                ops.uniaxialMaterial(
                    "ElasticPP", tag, MODULUS * share, toward * stress / MODULUS, -away * stress / MODULUS
                )
                ops.element("zeroLength", tag, 1000 + node, node, "-mat", tag, "-dir", 1)
        ops.load(node, 0.5 * (behind - front) * share, 0.0, 0.0)
    ops.fix(100, 0, 1, 0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-9, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return [1000 * ops.nodeDisp(0, 1), max(abs(ops.eleForce(element, 6)) for element in range(1, 101))]


def concrete_wall():
    found = slipsurface_engine.RetainingWall(F).run(False, False, True)
    return [found["stability"][name]["value"] for name in ("sliding", "overturning", "eccentricity")]


def slope():
    found = Slope(height=6, angle=45)
    found.set_materials(Material(unit_weight=18, friction_angle=30, cohesion=10, depth_to_bottom=20))
    found.update_analysis_options(slices=25, iterations=2500)
    found.analyse_slope()
    return [found.get_min_FOS()]


A, B, D, E = lythos_config(4), lythos_config(8, [1.5]), lythos_config(4, (), 6), lythos_config(8, [1.5, 4.5], 6)
F = copy.deepcopy(slipsurface_config.DEFAULT_CONFIG)
F["geometry"]["D"] = F["options"]["base_adhesion"] = 0  # earthwall counts neither soil on the toe nor that adhesion
WORK = {
    "A lythosspwa": lambda: lythos_limit(A),
    "B lythosspwa": lambda: lythos_limit(B),
    "C geotech-staff-engineer": braced,
    "D lythosspwa": lambda: lythos_springs(D),
    "D OpenSeesPy": opensees,
    "E lythosspwa": lambda: lythos_springs(E),
    "F slipsurface": concrete_wall,
    "G pyslope": slope,
}

if __name__ == "__main__":
    for line in sys.stdin:
        work = WORK[line.strip()]
        print(json.dumps({"answers": work(), "seconds": seconds_for(work)}), flush=True)
