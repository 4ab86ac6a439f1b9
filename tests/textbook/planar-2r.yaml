# The planar elbow arm, with gravity along -y.
format: 1
name: planar-2r
convention: modified-dh
parameters: {I1: , I2: , m1: , m2: , l1: , r1: , r2: , g: }
gravity: [0, -g, 0]
joints:
  - {name: shoulder, mass: m1, com: [r1, 0, 0], inertia: {zz: I1}}
  - {name: elbow, a: l1, mass: m2, com: [r2, 0, 0], inertia: {zz: I2}}
