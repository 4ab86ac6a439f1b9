# Source: the reduced model in the thesis of González-Fierro (2009). The lean, the push and the weights are examples.
format: 1
description: A linear-quadratic regulator rights a leaning double inverted pendulum, and again after a push.
model: ../double-pendulum.yaml
start:
  joints: {ankle: 15 deg, hip: -25 deg}
pushes:
  - {frame: tip, force: [10, 0, 0], at: 3, duration: 0.1}
controller: {type: lqr, position_weight: 100, velocity_weight: 1}
integrator: rk4
duration: 8
log_every: 5
fall_height: 0.3
pass:
  final_joint_error: {max: 0.001}
