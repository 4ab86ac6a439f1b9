# A double inverted pendulum of two point masses, swinging in the x-z plane.
# Source: the reduced model of a humanoid in the thesis of González-Fierro (2009). The masses and lengths are examples.
# The first angle is measured from the upright, and the second from the first link.
format: 1
name: double-pendulum
convention: gryma
parameters: {m1: 2, m2: 1.5, l1: 0.5, l2: 0.4, g: 9.81}
gravity: [0, 0, -g]
joints:
  - {name: ankle, code: 2, mass: m1, com: [0, 0, l1]}
  - {name: hip, d: [0, 0, l1], code: 2, mass: m2, com: [0, 0, l2]}
frames:
  - {name: tip, parent: hip, xyz: [0, 0, l2]}
