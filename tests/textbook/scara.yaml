# Two vertical axes, a quill that slides down, and a wrist that turns about the quill.
format: 1
name: scara
convention: modified-dh
parameters: {I1: , I2: , I4: , m1: , m2: , m3: , l1: , l2: , r1: , r2: , g: }
gravity: [0, 0, -g]
joints:
  - {name: shoulder, mass: m1, com: [r1, 0, 0], inertia: {zz: I1}}
  - {name: elbow, a: l1, mass: m2, com: [r2, 0, 0], inertia: {zz: I2}}
  - {name: quill, type: prismatic, a: l2, alpha: 180 deg, mass: m3}
  - {name: wrist, inertia: {xx: I4, yy: I4, zz: I4}}
