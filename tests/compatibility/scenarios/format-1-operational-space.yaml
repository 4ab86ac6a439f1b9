# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/double-pendulum.yaml
start: {joints: [0.3, 1]}
controller: {type: operational-space, frame: tip, move: [-0.1, 0, 0], rise: 1 cm, time: 0.3, kp: 100, kv: 20, inertia: diagonal}
duration: 0.1
