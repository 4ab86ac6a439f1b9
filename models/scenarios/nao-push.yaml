# The controller of the balance-weighted scenarios on another robot, on ground that can only push.
# Estimate: the soles' size and place.
format: 1
description: The NAO is pushed forward and sideways.
model: ../nao.yaml
start:
  joints: {
    r_hip_pitch: -0.45, r_knee: 0.9, r_ankle_pitch: -0.45, r_shoulder_pitch: 80 deg, r_shoulder_roll: -0.2, r_elbow_roll: 0.5,
    l_hip_pitch: -0.45, l_knee: 0.9, l_ankle_pitch: -0.45, l_shoulder_pitch: 80 deg, l_shoulder_roll: 0.2, l_elbow_roll: -0.5}
ground:
  contact: one-sided
  friction: 0.8
  feet:
    - {frame: r_sole, size: [0.15, 0.08], center: [0.025, 0, 0]}
    - {frame: l_sole, size: [0.15, 0.08], center: [0.025, 0, 0]}
pushes:
  - {frame: root, force: [7, 14, 0], at: 1, duration: 0.08}
controller: {type: weighted-qp, posture_kp: 40, momentum_gain: 40}
duration: 4
log_every: 10
pass:
  final_com_error: {max: 1 mm}
