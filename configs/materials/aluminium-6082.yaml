# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Aged aluminium alloy 6082-T6 or 6061-T6
names: ["6082", 6082-T6, "6061", 6061-T6, EN AW-6082, EN AW-6061, AlSi1MgMn, AlMgSi1, "3.2315"]
source: >-
  kc11 and mc: ISCAR's catalogue, raised by 19% and by 0.02, as measured cuts raised those of C45.
  Turning and milling speeds: catalogues of Sumitomo, Kyocera, DGI and Tungaloy. Finishing speed:
  an estimate. Density, modulus and hardness: typical of the grade.
iso_group: N
kc11: 950
mc: 0.27
density: 2700
modulus: 70000
hardness: 105
turning_speed: [200, 500]
finishing_speed: [300, 600]
milling_speed: [350, 850]
chip_factor: 1.05

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 60 minutes at
# 350 m/min, feed 0.3 and depth 2.5. Replace them with the fit of your own trials.
taylor:
  c: 7.944e+10
  speed_exponent: 3.8
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [200, 850]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
