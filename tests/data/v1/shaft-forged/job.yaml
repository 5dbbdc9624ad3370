version: 1
part: ../../../../samples/shaft.step
front: positive
machine: mazak-quickturn
material: steel-c45
stock: ../../../../samples/shaft-forging.step
face_allowance: 2.5
grip: 45
second_grip: 81.1
setups: 2
tolerance: 0.05
roughness: 12.5
corner_radius: 0.8
finish_allowance: 0.3
strategy: turning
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
  - number: 12
    tool: turn-cnmg19
    mount: radial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]
