# Source: the thesis of Rojas (2020), chapter 3, scenario 0.
format: 1
description: The biped raises its arms and lifts its centre of mass by 4 cm.
model: ../biped.yaml
start:
  joints: {
    r_hip_pitch: -0.6435, r_knee: 1.287, r_ankle_pitch: -0.6435, r_elbow: -1.5706,
    l_hip_pitch: -0.6435, l_knee: 1.287, l_ankle_pitch: -0.6435, l_elbow: -1.5706}
ground:
  contact: held
  friction: 0.8
  feet:
    - {frame: r_sole, size: [0.2, 0.2]}
    - {frame: l_sole, size: [0.2, 0.2]}
controller:
  type: weighted-qp
  posture_kp: 40
  momentum_gain: 40
  weights: {dynamics: 1000, contacts: 100, momentum: 1, posture: 1}
  com_shift: [0, 0, 4 cm]
  posture: {r_shoulder_pitch: -180 deg, l_shoulder_pitch: -180 deg, r_elbow: 0, l_elbow: 0}
duration: 8
log_every: 10
pass:
  final_com_error: {max: 1 cm}
