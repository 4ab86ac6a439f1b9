# Source: Báez and Olguín-Díaz. Their Baumgarte gains, 100 on position and 20 on velocity, are 5 and 20 here.
# One figure is changed: the torso starts 8 mm lower than printed, on the same footholds. From the printed height
# the move ends with the right ankle 159 mm from its hip, and the leg is 154 mm long.
# Estimate: the soles' size.
format: 1
description: The Bioloid moves its upright torso 5 cm forward and 2.8 cm to the left on both feet.
model: ../bioloid.yaml
start:
  position: [0.055, 0, -0.0231]
  joints: {
    r_hip_roll: 0.1590, r_hip_pitch: -0.4752, r_knee: 1.4362, r_ankle_pitch: -0.9609, r_ankle_roll: -0.1590,
    l_hip_roll: 0.0437, l_hip_pitch: -1.0273, l_knee: 1.0770, l_ankle_pitch: -0.0496, l_ankle_roll: -0.0437}
ground:
  height: -0.253
  contact: held
  baumgarte: 5
  baumgarte_damping: 20
  mixing: 0
  feet:
    - {frame: r_sole, size: [0.1, 0.06]}
    - {frame: l_sole, size: [0.1, 0.06]}
controller: {type: operational-space, frame: root, move: [0.05, 0.028, 0], rise: 3 mm, time: 1, kp: 900, kv: 60}
duration: 1
pass:
  final_frame_error: {max: 1 mm}
  frame_turn: {max: 0.001}
  foot_drift: {max: 0.1 mm}
  zmp_margin: {min: 0}
