# An 80 kg biped with 18 joints, whose links are solid cylinders of radius r.
# Source: the thesis of Rojas (2020), turned from its y-up axes to x forward, y left, z up. No figure is an estimate.
# Each foot touches the ground at (+-0.1, +-0.1, 0) from its sole frame.
format: 1
name: biped
convention: gryma
base: floating
parameters: {r: 0.1}
root: {mass: 13.375, com: [0, 0, 0], inertia: {xx: 13.375*(3*r^2+0.4^2)/12, yy: 13.375*(3*r^2+0.4^2)/12, zz: 13.375*r^2/2}}
joints:
  - {name: r_hip_pitch, parent: root, d: [0, -0.2, 0], code: 2}
  - {name: r_hip_roll, d: [0, 0, 0], code: 1,
     mass: 8.5, com: [0, 0, -0.25], inertia: {xx: 8.5*(3*r^2+0.5^2)/12, yy: 8.5*(3*r^2+0.5^2)/12, zz: 8.5*r^2/2}}
  - {name: r_knee, d: [0, 0, -0.5], code: 2,
     mass: 3.5, com: [0, 0, -0.25], inertia: {xx: 3.5*(3*r^2+0.5^2)/12, yy: 3.5*(3*r^2+0.5^2)/12, zz: 3.5*r^2/2}}
  - {name: r_ankle_pitch, d: [0, 0, -0.5], code: 2}
  - {name: r_ankle_roll, d: [0, 0, 0], code: 1,
     mass: 1.25, com: [0, 0, 0], inertia: {xx: 1.25*(3*r^2+0.2^2)/12, yy: 1.25*(3*r^2+0.2^2)/12, zz: 1.25*r^2/2}}
  - {name: l_hip_pitch, parent: root, d: [0, 0.2, 0], code: 2}
  - {name: l_hip_roll, d: [0, 0, 0], code: 1,
     mass: 8.5, com: [0, 0, -0.25], inertia: {xx: 8.5*(3*r^2+0.5^2)/12, yy: 8.5*(3*r^2+0.5^2)/12, zz: 8.5*r^2/2}}
  - {name: l_knee, d: [0, 0, -0.5], code: 2,
     mass: 3.5, com: [0, 0, -0.25], inertia: {xx: 3.5*(3*r^2+0.5^2)/12, yy: 3.5*(3*r^2+0.5^2)/12, zz: 3.5*r^2/2}}
  - {name: l_ankle_pitch, d: [0, 0, -0.5], code: 2}
  - {name: l_ankle_roll, d: [0, 0, 0], code: 1,
     mass: 1.25, com: [0, 0, 0], inertia: {xx: 1.25*(3*r^2+0.2^2)/12, yy: 1.25*(3*r^2+0.2^2)/12, zz: 1.25*r^2/2}}
  - {name: waist_pitch, parent: root, d: [0, 0, 0.2], code: 2}
  - {name: waist_roll, d: [0, 0, 0], code: 1,
     mass: 30.125, com: [0, 0, 0.3], inertia: {xx: 30.125*(3*r^2+0.6^2)/12, yy: 30.125*(3*r^2+0.6^2)/12, zz: 30.125*r^2/2}}
  - {name: r_shoulder_pitch, parent: waist_roll, d: [0, -0.2, 0.6], code: 2}
  - {name: r_shoulder_roll, d: [0, 0, 0], code: 1,
     mass: 2.5, com: [0, 0, -0.2], inertia: {xx: 2.5*(3*r^2+0.4^2)/12, yy: 2.5*(3*r^2+0.4^2)/12, zz: 2.5*r^2/2}}
  - {name: r_elbow, d: [0, 0, -0.4], code: 2,
     mass: 2.5, com: [0, 0, -0.2], inertia: {xx: 2.5*(3*r^2+0.4^2)/12, yy: 2.5*(3*r^2+0.4^2)/12, zz: 2.5*r^2/2}}
  - {name: l_shoulder_pitch, parent: waist_roll, d: [0, 0.2, 0.6], code: 2}
  - {name: l_shoulder_roll, d: [0, 0, 0], code: 1,
     mass: 2.5, com: [0, 0, -0.2], inertia: {xx: 2.5*(3*r^2+0.4^2)/12, yy: 2.5*(3*r^2+0.4^2)/12, zz: 2.5*r^2/2}}
  - {name: l_elbow, d: [0, 0, -0.4], code: 2,
     mass: 2.5, com: [0, 0, -0.2], inertia: {xx: 2.5*(3*r^2+0.4^2)/12, yy: 2.5*(3*r^2+0.4^2)/12, zz: 2.5*r^2/2}}
frames:
  - {name: r_sole, parent: r_ankle_roll}
  - {name: l_sole, parent: l_ankle_roll}
