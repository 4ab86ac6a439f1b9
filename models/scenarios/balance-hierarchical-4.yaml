# Source: the thesis of Rojas (2020), chapter 4, scenario 4.
format: 1
description: The biped is pushed sideways on two pitched platforms that move in opposition.
model: ../biped.yaml
start:
  joints: {
    r_hip_pitch: -0.6435, r_knee: 1.287, r_ankle_pitch: -0.6435 + 20 deg, r_elbow: -1.5706,
    l_hip_pitch: -0.6435, l_knee: 1.287, l_ankle_pitch: -0.6435 - 20 deg, l_elbow: -1.5706}
ground:
  contact: held
  friction: 0.6
  feet:
    - {frame: r_sole, size: [0.2, 0.2], platform: {rpy: [0, 20 deg, 0], velocity: [0.4, 0, 0], travel: 0.2}}
    - {frame: l_sole, size: [0.2, 0.2], platform: {rpy: [0, -20 deg, 0], velocity: [-0.4, 0, 0], travel: 0.2}}
pushes:
  - {frame: waist_roll, force: [0, 150, 0], at: 5, duration: 0.08}
controller:
  type: hierarchical-qp
duration: 16
log_every: 10
pass:
  com_z: {min: 0.8}
