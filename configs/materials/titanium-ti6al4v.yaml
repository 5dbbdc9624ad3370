# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Alpha-beta titanium Ti-6Al-4V
names: [Ti-6Al-4V, TiAl6V4, Ti64, R56400, "3.7165"]
source: >-
  Forces: fitted to 74 cuts measured by Klippel and others (ETH Zurich). Turning and milling
  speeds: catalogues of Sumitomo, Kyocera, DGI and Tungaloy. Finishing speed: an estimate.
  Density, modulus and hardness: typical of the grade.
iso_group: S
kc11: 1163
mc: 0.25
kf11: 307
mf: 0.66
density: 4430
modulus: 114000
hardness: 340
turning_speed: [30, 70]
finishing_speed: [50, 80]
milling_speed: [40, 60]
chip_factor: 0.6

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 15 minutes at
# 50 m/min, feed 0.2 and depth 2. Replace them with the fit of your own trials.
taylor:
  c: 8.987e+07
  speed_exponent: 4.5
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [30, 80]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
