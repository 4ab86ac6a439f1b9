# A point mass on a rod, its angle measured from the upright.
format: 1
name: cart-pole
convention: gryma
parameters: {mc: , mp: , l: , g: }
gravity: [0, 0, -g]
joints:
  - {name: cart, code: 4, mass: mc}
  - {name: pole, code: 2, mass: mp, com: [0, 0, l]}
