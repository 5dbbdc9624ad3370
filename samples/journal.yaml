# A journal with 30 mm of allowance on the radius, roughed by an indexable cutter on parallel axes.
# The blank is already turned and faced, so only the journal and its shoulder are cut.
version: 1
part: journal.step
machine: mazak-integrex
front: positive
stock: bar:160x110
face_allowance: 0
grip: 45
setups: 1
features:
  - {id: 2, rough: {strategy: parallel}}
