# The Unimation PUMA 560, in the standard Denavit-Hartenberg convention, without its drives' inertia and friction.
# Source: the figures of Corke and Armstrong-Hélouvry (1994), as listed in github.com/petercorke/robotics-toolbox-python.
# Estimates: link 1's mass, xx and zz, which the source leaves at 0 and which do not affect the torques; link 3's zz,
# raised from 0.0125, which no real body could have; and the velocity limits.
format: 1
name: puma560
convention: dh
parameters: {d1: 0.672, a2: 0.4318, a3: 0.0203, d3: 0.15005, d4: 0.4318}
joints:
  - {name: waist, d: d1, alpha: 90 deg, limits: {lower: -160 deg, upper: 160 deg, velocity: 1.5},
     mass: 13, inertia: {xx: 0.35, yy: 0.35, zz: 0.35}}
  - {name: shoulder, a: a2, limits: {lower: -45 deg, upper: 225 deg, velocity: 1.5},
     mass: 17.4, com: [-0.3638, 0.006, 0.2275], inertia: {xx: 0.13, yy: 0.524, zz: 0.539}}
  - {name: elbow, d: d3, a: a3, alpha: -90 deg, limits: {lower: -225 deg, upper: 45 deg, velocity: 2},
     mass: 4.8, com: [-0.0203, -0.0141, 0.07], inertia: {xx: 0.066, yy: 0.086, zz: 0.0205}}
  - {name: wrist_roll, d: d4, alpha: 90 deg, limits: {lower: -110 deg, upper: 170 deg, velocity: 4},
     mass: 0.82, com: [0, 0.019, 0], inertia: {xx: 0.0018, yy: 0.0013, zz: 0.0018}}
  - {name: wrist_bend, alpha: -90 deg, limits: {lower: -100 deg, upper: 100 deg, velocity: 4},
     mass: 0.34, inertia: {xx: 0.0003, yy: 0.0004, zz: 0.0003}}
  - {name: flange, limits: {lower: -266 deg, upper: 266 deg, velocity: 4},
     mass: 0.09, com: [0, 0, 0.032], inertia: {xx: 0.00015, yy: 0.00015, zz: 0.00004}}
