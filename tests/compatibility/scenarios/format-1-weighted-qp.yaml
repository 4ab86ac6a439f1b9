# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/biped.yaml
start: {joints: {r_hip_pitch: -0.6, r_knee: 1.2, r_ankle_pitch: -0.6, l_hip_pitch: -0.6, l_knee: 1.2, l_ankle_pitch: -0.6}}
ground: {contact: one-sided, feet: [{frame: r_sole, size: [0.2, 0.2]}, {frame: l_sole, size: [0.2, 0.2]}]}
controller: {type: weighted-qp, com_shift: [1 cm, 2 cm, 3 cm], posture: {r_elbow: -0.5}, com_kp: 20, posture_kp: 30, momentum_gain: 15,
  weights: {dynamics: 900, contacts: 90, momentum: 2, posture: 1}, torque_limits: {r_knee: 300}}
duration: 0.1
