version: 1
part: ../../../../samples/flange.step
front: positive
machine: mazak-integrex
material: steel-c45
stock: tube:150x34x90
face_allowance: 2
grip: 36
second_grip: 45
setups: 2
tolerance: 0.05
roughness: 12.5
corner_radius: 0.8
finish_allowance: 0.3
strategy: auto
units: metric
program_number: 1001
objective: time
edge_change_time: 60
machine_rate: 80
edge_price: 3
broken_chips: false
stations:
  - number: 1
    tool: turn-cnmg12
    mount: radial
  - number: 2
    tool: turn-dnmg15
    mount: radial
  - number: 13
    tool: bore-32
    mount: axial
  - number: 14
    tool: turn-cnmg19
    mount: radial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
