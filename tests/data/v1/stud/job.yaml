version: 1
part: ../../../../samples/stud.step
front: positive
machine: mazak-integrex
material: steel-c45
stock: bar:45x130
face_allowance: 1
grip: 30
second_grip: 55.7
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
features:
  - id: 3
    thread:
      size: M20x1.5
      hand: right
stations:
  - number: 2
    tool: turn-dnmg15
    mount: radial
  - number: 4
    tool: thread-60
    mount: radial
  - number: 9
    tool: turn-vbmt16
    mount: radial
  - number: 13
    tool: turn-cnmg19
    mount: radial
  - number: 14
    tool: groove-3-deep
    mount: radial
  - number: 15
    tool: end-mill-8
    mount: radial
  - number: 16
    tool: groove-2
    mount: radial
  - number: 17
    tool: drill-5
    mount: radial
  - number: 18
    tool: drill-5-long
    mount: radial
machined: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32]
