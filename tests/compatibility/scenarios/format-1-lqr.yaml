# Never edit this file: each release must read it, and give the same motion.
format: 1
model: ../../../models/double-pendulum.yaml
controller: {type: lqr, goal: [0.2, -0.1], position_weight: 50, velocity_weight: 2}
integrator: symplectic-euler
duration: 0.1
