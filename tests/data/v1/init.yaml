# A job for `turnmill plan`. Sizes are in mm, and paths count from this file's folder.
# To set a key, remove the '# ' before it.
version: 1
part: ../../../samples/shaft.step
# front: positive               # The end that faces out: positive (+Z below) or negative.
# axis: {point: [0, 0, 0], direction: [0, 0, 1]}  # Instead of the one found.

machine: fanuc                  # Of `turnmill list machines`, or a file.
# material: steel-c45           # Of `turnmill list materials`, or a file.
# tools: my-tools.yaml          # Instead of those of `turnmill list tools`.
# stock: bar:75x180             # bar:DxL or tube:DxdxL; else a standard bar is chosen.
# face_allowance: 1             # Stock in front of the finished part.
# grip: 30                      # Stock behind the jaws' front; else it is worked out.

# tolerance: 0.05               # How far a finished surface may stand from the model.
# roughness: 12.5               # Rz, in micrometres.
# corner_radius: 0.8            # The most that a sharp inside corner may keep.
# finish_allowance: 0.3         # What roughing leaves.
# strategy: auto                # auto, rotating, parallel, intersecting, crossed or turning.
# objective: time               # time, cost, or catalogue for mid-range speeds.
# parts_per_edge: 10            # That each edge must last.
# machine_rate: 80              # For an hour, in any currency.
# edge_price: 3                 # Of one cutting edge.
# edge_change_time: 60          # Seconds.
# broken_chips: true            # Take a rotating tool wherever one is valid.
# units: metric                 # Of the programs: metric or inch.
# program_number: 1001          # The O number.

# shaft: Ø70.000 x 130.000 mm, 269299 mm³
# Z0 is at (0, 0, 0) in the file, and +Z points along (0, 0, 1).
#
# Turnable
#   id  kind      side     diameter    from Z      to Z
#    1  face      outside    30.000     0.000     0.000  from Ø0.000, looks to +Z
#    2  cone      outside    32.000     0.000    -1.000  from Ø30.000, half angle 45°
#    3  cylinder  outside    32.000    -1.000   -18.000
#    4  face      outside    42.000   -18.000   -18.000  from Ø32.000, looks to +Z
#    5  cylinder  outside    42.000   -18.000   -34.000
#    6  cone      outside    52.000   -34.000   -52.000  from Ø42.000, half angle 15.52°
#    7  cylinder  outside    52.000   -52.000   -68.000
#    8  curve     outside    56.000   -68.000   -70.000  R2.000, concave
#    9  face      outside    68.000   -70.000   -70.000  from Ø56.000, looks to +Z
#   10  cone      outside    70.000   -70.000   -71.000  from Ø68.000, half angle 45°
#   11  cylinder  outside    70.000   -71.000  -100.000
#   12  face      outside    70.000  -100.000  -100.000  from Ø45.000, looks to -Z
#   13  cylinder  outside    45.000  -100.000  -129.000
#   14  cone      outside    45.000  -129.000  -130.000  from Ø43.000, half angle 45°
#   15  face      outside    43.000  -130.000  -130.000  from Ø0.000, looks to -Z

# These have a standard thread's diameter. Copy to `features` those that the drawing threads.
#   - {id: 5, thread: M42}                # outside Ø42 is its major; or M42x3
#   - {id: 7, thread: M52}                # outside Ø52 is its major; or M52x4
#   - {id: 13, thread: M45}               # outside Ø45 is its major; or M45x3

# A feature may have its own strategy, tool and regime, for both stages or under `rough` or
# `finish` for one. The regime's keys are cutting_speed (m/min), depth, feed (of turning, per
# turn), tool_rpm, part_rpm, pitch and offset. It may also have `burnish: true`, or a thread:
# `thread: M8`, or `thread: {size: M20x1.5, length: 12, hand: left}`.
# features:
#   - id: 11
#     roughness: 6.3
#     rough:
#       strategy: rotating
#     finish:
#       strategy: turning
