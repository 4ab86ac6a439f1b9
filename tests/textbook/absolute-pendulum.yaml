# The double inverted pendulum in absolute angles from the upright: a mimic joint undoes the first angle.
format: 1
name: absolute-pendulum
convention: gryma
parameters: {m1: , m2: , l1: , l2: , g: }
gravity: [0, 0, -g]
joints:
  - {name: lower, code: 2, mass: m1, com: [0, 0, l1]}
  - {name: upright, d: [0, 0, l1], code: 2, mimic: {joint: lower, multiplier: -1}}
  - {name: upper, code: 2, mass: m2, com: [0, 0, l2]}
