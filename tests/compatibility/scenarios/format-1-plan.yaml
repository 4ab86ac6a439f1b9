# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/biped.yaml
start: {joints: {r_hip_pitch: -0.6, r_knee: 1.2, r_ankle_pitch: -0.6, l_hip_pitch: -0.6, l_knee: 1.2, l_ankle_pitch: -0.6}}
ground: {feet: [{frame: r_sole}, {frame: l_sole}]}
plan: {distance: 0.22, speed: 1, end_speed: 1.2, knots: 20, knots_per_stance: 5, lift: 1 cm, rounds: 3}
step: 0.01
