"""The guardian: mossy slate, with a fire inside."""
from math import cos, sin

from .paint import SLATES, WHITE, Paint, foliage, weathered
from .rig import SIDES, Clip, Pose, biped, make_character, mirrored, stride
from .shape import Shape, pose

ARM = [(0.85, 0, 2.1), (1.05, 0, 1.45), (1.08, 0.1, 0.7)]
LEG = [(0.34, 0, 1.05), (0.4, 0.04, 0.58), (0.4, 0, 0.1)]


def _slate(body: Shape) -> Paint:
    return weathered(body.random.choice(SLATES), 0.42, -0.6)


def _rock(body: Shape) -> None:
    body.bone = "Hips"
    body.block((0, 0, 1.12), (0.85, 0.62, 0.42), _slate(body))
    body.bone = "Chest"
    body.block((0, 0, 1.85), (0.9, 0.9, 0.95), _slate(body), (-6, 0, 0), 1.6)
    body.blob((0, -0.35, 2.15), (0.6, 0.42, 0.45), _slate(body))
    body.bone = "Head"
    body.block((0, 0.25, 2.48), (0.6, 0.55, 0.52), _slate(body), taper=0.88)
    body.block((0, 0.33, 2.68), (0.7, 0.56, 0.18), _slate(body), (-10, 0, 0))
    for suffix, side in SIDES:
        shoulder, elbow, hand = (mirrored(joint, side) for joint in ARM)
        hip, knee, ankle = (mirrored(joint, side) for joint in LEG)
        body.bone = f"Arm.{suffix}"
        body.blob(shoulder, (0.44, 0.44, 0.42), _slate(body))
        body.blob(mirrored((0.88, -0.04, 2.42), side), (0.32, 0.32, 0.13), foliage("#3f6a34", "#86a840"), 12)
        body.limb(shoulder, elbow, (0.24, 0.2), _slate(body), 5)
        body.bone = f"Forearm.{suffix}"
        body.block(elbow.lerp(hand, 0.4), (0.56, 0.54, 0.72), _slate(body), (6, 0, 0), 0.75)
        body.blob(hand.lerp(elbow, -0.08), (0.34, 0.36, 0.3), _slate(body), 14)
        body.bone = f"Thigh.{suffix}"
        body.limb(hip, knee, (0.25, 0.21), _slate(body), 5)
        body.bone = f"Shin.{suffix}"
        body.block(knee.lerp(ankle, 0.4), (0.52, 0.5, 0.56), _slate(body), taper=0.85)
        body.block((ankle.x, 0.1, 0.11), (0.56, 0.75, 0.22), _slate(body))


def _ornaments(body: Shape) -> None:
    body.material, body.bone = "Ember", "Chest"
    body.lathe([(0.2, 0), (0.03, 0.1)], 4, WHITE, pose((0, 0.47, 1.88), (-96, 0, 0)))
    body.lathe([(0.15, 0), (0.03, 0.08)], 4, WHITE, pose((0, -0.48, 1.62), (90, 0, 0)))
    body.lathe([(0.3, 1.28), (0.33, 1.42)], 6, WHITE)
    body.bone = "Head"
    for _, side in SIDES:
        body.material = "Ember"
        body.block((side * 0.14, 0.52, 2.48), (0.16, 0.06, 0.09), WHITE, (0, -14 * side, 0))
        body.material = "Gold"
        body.limb((side * 0.28, 0.25, 2.62), (side * 0.48, 0.3, 2.92), (0.1, 0.01), WHITE, 5)


def _idle(phase: float) -> Pose:
    return {
        "Lift": (0, 0, 0.015 * sin(2 * phase) - 0.015), "Chest": (-3 + 2 * sin(2 * phase), 0, 6 * sin(phase)),
        "Head": (0, 0, 28 * sin(phase)), "Forearm.L": (12, 0, 0), "Forearm.R": (12, 0, 0),
    }


def _walk(phase: float) -> Pose:
    return {
        **stride(phase, 26, 38, 20, 16), "Lift": (0, 0, 0.04 * cos(2 * phase) - 0.04), "Hips": (0, -4 * cos(phase), 0),
        "Chest": (-6, 0, -9 * sin(phase)), "Head": (4, 0, 8 * sin(phase)),
    }


def _chase(phase: float) -> Pose:
    return {
        **stride(phase, 42, 62, 44, 62), "Lift": (0, 0, -0.07 - 0.06 * cos(2 * phase + 0.6)),
        "Hips": (-6, -3 * cos(phase), 0), "Chest": (-16, 0, -15 * sin(phase)), "Head": (18, 0, 13 * sin(phase)),
    }


def make_golem() -> None:
    body = Shape("Golem")
    _rock(body)
    _ornaments(body)
    bones = biped([(0, 0, 1.05), (0, 0, 1.35), (0, 0.2, 2.25), (0, 0.2, 2.8)], [*ARM], [*LEG])
    clips = [Clip("Idle", 120, _idle), Clip("Walk", 36, _walk, True), Clip("Chase", 20, _chase, True)]
    make_character(body, bones, clips)
