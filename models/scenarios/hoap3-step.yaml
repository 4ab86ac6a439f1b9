# Source: the thesis of González-Fierro (2009), for the experiment and the sampling.
# Estimates: the waypoints and the sole's size.
format: 1
description: HOAP-3, rooted at its right foot, takes one slow step with the left.
model: {file: ../hoap3.yaml, root: r_sole}
start:
  joints: {
    r_hip_pitch: -0.4, r_knee: 0.8, r_ankle_pitch: -0.4, r_shoulder_pitch: 80 deg, r_elbow: -30 deg,
    l_hip_pitch: -0.4, l_knee: 0.8, l_ankle_pitch: -0.4, l_shoulder_pitch: 80 deg, l_elbow: -30 deg,
    r_hip_roll: 0.17, r_ankle_roll: -0.17, l_hip_roll: 0.17, l_ankle_roll: -0.17, waist: 0.1}
ground:
  feet:
    - {frame: r_sole, size: [0.108, 0.068]}
controller:
  type: computed-torque
  kp: 900
  pendulum_hip: root
  waypoints:
    - {at: 1, joints: {l_hip_pitch: -0.75, l_knee: 1.3, l_ankle_pitch: -0.55}}
    - {at: 2, joints: {l_hip_pitch: -0.9, l_knee: 1.05, l_ankle_pitch: -0.15, r_shoulder_pitch: 60 deg, l_shoulder_pitch: 100 deg}}
    - {at: 3, joints: {r_hip_pitch: -0.35, r_ankle_pitch: -0.45, l_hip_pitch: -0.58, l_knee: 0.66, l_ankle_pitch: -0.08}}
step: 0.002
integrator: rk4
duration: 3
pass:
  crba_round_trip_error: {max: 1e-9}
  aba_round_trip_error: {max: 1e-9}
  tracking_error: {max: 0.001}
  vertical_force_error: {max: 0.05}
  pendulum_force_error: {max: 0.05}
