# Never edit this file: each release must read it, and give the same motion.
format: 1
model: {file: ../../../models/biped.yaml, root: r_sole, lock: [r_elbow, l_elbow]}
controller: {type: computed-torque, kp: 400, kv: 30, pendulum_hip: root, waypoints: [{at: 0.5, joints: 0.1}]}
integrator: rk4
duration: 0.1
