"""The player: a wanderer with a wide hat, a pack and a long red scarf. Most of the detail is on the back."""
from math import cos, sin

from .paint import WHITE, color, plain, rising
from .rig import SIDES, Clip, Pose, biped, make_character, mirrored, stride
from .shape import Shape, pose

SKIN, SCARF, COAT = plain("#f2bd92"), plain("#ee4630"), plain("#2a93a3")
LEATHER, BOOTS, LINEN = plain("#b0733c"), plain("#5e3c28"), plain("#f3e3c0")
ARM = [(0.2, 0, 1.1), (0.27, 0, 0.88), (0.3, 0.02, 0.68)]
LEG = [(0.1, 0, 0.68), (0.11, 0.01, 0.38), (0.11, 0, 0.06)]


def _head(body: Shape) -> None:
    body.bone = "Head"
    body.blob((0, 0.015, 1.37), (0.195, 0.19, 0.19), SKIN, 40, 0)
    body.blob((0, -0.055, 1.39), (0.21, 0.185, 0.18), plain("#5a301e"), 24, 0.06)
    body.blob((0, 0.2, 1.34), (0.028, 0.03, 0.025), SKIN, 8, 0)
    for _, side in SIDES:
        body.blob((side * 0.075, 0.183, 1.385), (0.024, 0.018, 0.038), plain("#20161a"), 10, 0)
    hat = pose((0, -0.01, 1.48), (9, 0, 0))
    body.lathe([(0.2, 0), (0.37, -0.015), (0.37, 0.005), (0.2, 0.05), (0.16, 0.19), (0.08, 0.22)], 10, LINEN, hat)
    body.lathe([(0.212, 0.04), (0.195, 0.1)], 10, SCARF, hat)
    body.limb((0.19, -0.03, 1.55), (0.29, -0.17, 1.75), (0.04, 0.004), COAT, 4)


def _trunk(body: Shape) -> None:
    body.bone = "Hips"
    body.lathe([(0.245, 0.56), (0.18, 0.8)], 8, rising(color("#1d6478"), color("#2a93a3"), 0.5, 0.8))
    body.lathe([(0.195, 0.77), (0.19, 0.84)], 8, BOOTS)
    body.bone = "Chest"
    body.lathe([(0.175, 0.8), (0.2, 1.06), (0.12, 1.18)], 8, COAT)
    body.lathe([(0.15, 1.12), (0.2, 1.17), (0.14, 1.25)], 8, SCARF)
    body.block((0, -0.24, 0.93), (0.33, 0.2, 0.34), LEATHER)
    body.block((0, -0.26, 1.04), (0.35, 0.22, 0.14), plain("#8a5530"))
    body.limb((-0.24, -0.25, 0.72), (0.24, -0.25, 0.72), (0.075, 0.075), LINEN, 7)
    body.material = "Gold"
    body.block((0, -0.375, 0.98), (0.06, 0.025, 0.08), WHITE)
    body.material, body.bone = "Cloth", "Scarf"
    body.block((0.1, -0.3, 1.19), (0.13, 0.34, 0.03), SCARF)
    body.bone = "ScarfTip"
    body.block((0.1, -0.61, 1.19), (0.16, 0.36, 0.03), SCARF)


def _limbs(body: Shape) -> None:
    for suffix, side in SIDES:
        shoulder, elbow, hand = (mirrored(joint, side) for joint in ARM)
        hip, knee, ankle = (mirrored(joint, side) for joint in LEG)
        body.bone = f"Arm.{suffix}"
        body.blob(shoulder, (0.085, 0.085, 0.08), COAT, 12, 0)
        body.limb(shoulder, elbow, (0.07, 0.068), COAT)
        body.bone = f"Forearm.{suffix}"
        body.blob(elbow, (0.072, 0.072, 0.06), LINEN, 10, 0)
        body.limb(elbow, hand, (0.052, 0.045), SKIN)
        body.blob(hand, (0.068, 0.07, 0.075), BOOTS, 12, 0)
        body.bone = f"Thigh.{suffix}"
        body.limb(hip, knee, (0.095, 0.075), plain("#d9c49a"))
        body.bone = f"Shin.{suffix}"
        body.blob(knee, (0.08, 0.08, 0.07), plain("#d9c49a"), 10, 0)
        body.lathe([(0.065, 0.06), (0.072, 0.26), (0.092, 0.27), (0.092, 0.34)], 6, BOOTS, pose((ankle.x, 0, 0)))
        body.block((ankle.x, 0.045, 0.06), (0.15, 0.27, 0.12), BOOTS)


def _idle(phase: float) -> Pose:
    breath = sin(2 * phase)
    return {
        "Lift": (0, 0, 0.006 * breath - 0.006), "Chest": (1.5 * breath, 0, 0), "Head": (0, 0, 14 * sin(phase)),
        "Forearm.L": (14 + 3 * breath, 0, 0), "Forearm.R": (14 + 3 * breath, 0, 0),
        "Scarf": (12 + 4 * breath, 0, 32), "ScarfTip": (48 + 10 * cos(2 * phase), 0, 12),
    }


def _run(phase: float) -> Pose:
    return {
        **stride(phase, 48, 85, 50, 70), "Lift": (0, 0, -0.02 - 0.045 * cos(2 * phase + 0.6)),
        "Hips": (-7, 0, 7 * sin(phase)), "Chest": (-8, 0, -15 * sin(phase)), "Head": (10, 0, 8 * sin(phase)),
        "Scarf": (12 + 10 * sin(2 * phase), 0, 15), "ScarfTip": (-22 * cos(2 * phase), 0, 12 * sin(phase)),
    }


def _jump(phase: float) -> Pose:
    return {
        "Chest": (-5, 0, 8), "Thigh.L": (68, 0, 0), "Shin.L": (-90, 0, 0), "Thigh.R": (-18, 0, 0),
        "Shin.R": (-28, 0, 0), "Arm.L": (-40, 25, 0), "Arm.R": (115, -15, 0), "Forearm.R": (35, 0, 0),
        "Scarf": (25, 0, 15), "ScarfTip": (25 + 12 * sin(phase), 0, 0),
    }


def _fall(phase: float) -> Pose:
    flail = sin(phase)
    return {
        "Head": (-10, 0, 0), "Thigh.L": (28 + 12 * flail, 6, 0), "Shin.L": (-45, 0, 0),
        "Thigh.R": (8 - 12 * flail, -6, 0), "Shin.R": (-30, 0, 0),
        "Arm.L": (0, 88 + 12 * flail, 0), "Arm.R": (0, -88 + 12 * flail, 0),
        "Scarf": (-35, 0, 10), "ScarfTip": (-25 + 18 * flail, 0, 0),
    }


def make_hero() -> None:
    body = Shape("Hero", "Cloth")
    for part in (_head, _trunk, _limbs):
        part(body)
    bones = biped([(0, 0, 0.68), (0, 0, 0.82), (0, 0, 1.2), (0, 0, 1.6)], [*ARM], [*LEG])
    bones["Scarf"] = ("Chest", (0.1, -0.14, 1.19), (0.1, -0.45, 1.19))
    bones["ScarfTip"] = ("Scarf", (0.1, -0.45, 1.19), (0.1, -0.78, 1.19))
    clips = [Clip("Idle", 96, _idle), Clip("Run", 16, _run, True), Clip("Jump", 12, _jump), Clip("Fall", 16, _fall)]
    make_character(body, bones, clips)
