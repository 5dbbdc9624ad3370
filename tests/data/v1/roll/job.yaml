version: 1
part: ../../../../samples/roll.step
front: positive
machine: mazak-integrex
material: steel-42crmo4
stock: bar:190x264
face_allowance: 2
grip: 45
second_grip: 76.6
setups: 2
tolerance: 0.05
roughness: 12.5
corner_radius: 0.8
finish_allowance: 0.3
strategy: rotating
units: metric
program_number: 1001
objective: time
edge_change_time: 60
machine_rate: 80
edge_price: 3
broken_chips: false
stations:
  - number: 2
    tool: turn-dnmg15
    mount: radial
  - number: 13
    tool: shoulder-mill-63
    mount: axial
  - number: 14
    tool: end-mill-20
    mount: radial
  - number: 15
    tool: turn-cnmg19
    mount: radial
  - number: 16
    tool: end-mill-16
    mount: axial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
