# Uses every key of format 1. Never edit this file: each release must read it, and get the same torques.
format: 1
name: frozen
convention: dh
base: floating
gravity: [0.1, 0, -g]
parameters: {g: 9.8, l1: 430 mm, l2: sqrt(2)*10 cm, payload: 250 g}
root: {mass: 4 kg, com: [0.01, 0, 0.02 m], inertia: {xx: 0.1, yy: 0.12, zz: 0.13}}
joints:
  - {name: a, theta: 30 deg, d: 0.1, a: l1, alpha: 90°, mass: 3, com: [-l1/2, 0, 0],
     inertia: {xx: 0.03, yy: 0.05, zz: 0.06, xy: 0.001, xz: -0.002, yz: 0.003},
     limits: {lower: -1 rad, upper: pi/2, velocity: 2, effort: 50}, armature: 0.2, viscous: 0.3, coulomb: 0.4}
  - {name: b, convention: modified-dh, type: prismatic, alpha: -0.4, a: l2, theta: 0.2, d: 0.3, mass: 2 + payload}
  - {name: c, parent: a, convention: khalil, gamma: 0.1, b: 0.2, alpha: 0.3, d: 0.4, theta: 0.5, r: 0.6, mass: 1, com: [0.1, 0.2, 0.3]}
  - {name: d, parent: root, convention: gryma, d: [0.1, -0.2, l1^2], code: 2, mass: 1.5, com: [sin(0.1), 0, cos(1.5)]}
  - {name: e, convention: origin, type: fixed, xyz: [0.1, 0, 0.2], rpy: [0.1, 0.2, 0.3], mass: 0.5}
  - {name: f, convention: origin, type: revolute, axis: [1, 2, 2], mimic: {joint: a, multiplier: -2, offset: 0.1}, mass: 0.7, com: [0, 0.1, 0]}
  - {name: g, convention: screw, type: helical, pitch: 0.05, point: [0.3, 0.2, 0.1], axis: [0, 1, 1], mass: 0.9, com: [0.2, 0, 0]}
frames:
  - {name: tool, parent: g, xyz: [0.4, 0, 0], rpy: [0, 45 deg, 0]}
