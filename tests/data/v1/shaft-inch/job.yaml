version: 1
part: ../../../../samples/shaft.step
front: positive
machine: fanuc
material: stainless-304
stock: bar:75x179
face_allowance: 1.5
grip: 35
setups: 2
tolerance: 0.05
roughness: 12.5
corner_radius: 0.8
finish_allowance: 0.3
strategy: auto
units: inch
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
  - number: 11
    tool: groove-6-deep
    mount: radial
  - number: 12
    tool: turn-cnmg19
    mount: radial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
