version: 1
part: ../../../../samples/handle.step
front: positive
machine: linuxcnc
material: steel-c45
stock: bar:38x155
face_allowance: 1
grip: 40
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
  - number: 3
    tool: groove-3
    mount: radial
  - number: 12
    tool: turn-cnmg19
    mount: radial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9]
