# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/biped.yaml
start: {joints: {r_hip_pitch: -0.6, r_knee: 1.2, r_ankle_pitch: -0.6, l_hip_pitch: -0.6, l_knee: 1.2, l_ankle_pitch: -0.6}}
ground: {feet: [{frame: r_sole, size: [0.2, 0.2], platform: &ferry {velocity: [0.05, 0, 0]}}, {frame: l_sole, size: [0.2, 0.2], platform: *ferry}]}
controller: {type: hierarchical-qp, anticipate_platforms: true}
duration: 0.1
