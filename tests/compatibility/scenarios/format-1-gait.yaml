# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/hoap3.yaml
start: {joints: {r_hip_pitch: -0.6, r_knee: 1.2, r_ankle_pitch: -0.6, l_hip_pitch: -0.6, l_knee: 1.2, l_ankle_pitch: -0.6}}
ground: {feet: [{frame: r_sole}, {frame: l_sole}]}
controller: {type: computed-torque, gait: {pelvis: root, steps: 2, length: 0.04, time: 0.5, height: 0.28, sway: 2 cm, lift: 1 cm}}
step: 0.005
