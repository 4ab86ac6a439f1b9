# Never edit this file: each release must read it, and give the same motion.
format: 1
name: frozen
description: Uses the keys of format 1 that do not depend on the controller.
model:
  file: ../../../models/biped.yaml
  floating: true
  friction: false
  snap: 1e-3
  lock: {r_elbow: -90 deg}
  remove: [l_elbow]
  payloads: [{frame: waist_roll, mass: 500 g, center: [10 cm, 0, 0.3], inertia: [0.01, 0.02, 0.02]}]
start:
  position: [0.1, 0.2, 1.1]
  rpy: [0, 0, 30 deg]
  twist: [0, 0.1, 0, 0.05, 0, 0]
  joints: {waist_pitch: 0.1}
  velocities: {waist_roll: 0.2}
ground:
  height: 10 cm
  contact: held
  friction: 0.7
  baumgarte: 20
  baumgarte_damping: 500
  mixing: 0.01
  feet:
    - {frame: r_sole, size: [0.2, 0.1], center: [0.02, 0, 0], platform: {rpy: [0, 0, 0.2], velocity: [0.1 m/s, 0, 0], travel: 5 mm}}
    - {frame: l_sole, points: [[0.1, 0, 0], [-0.1, 0, 0]], friction: 0.5}
pushes: [{frame: root, force: [0, 50 N, 0], at: 10 ms, duration: 0.03}]
controller: {type: pid, kp: 2000, kv: 100, ki: {waist_pitch: 50}, waypoints: [{at: 0.2, joints: {r_knee: 0.1}}]}
integrator: implicit
step: 1/500
duration: 0.1 s
fall_height: 0.5
log_every: 10
pass: {peak_torque: {max: 1000}, com_z: {min: 1, max: 2}}
