# The shipped tools. Their sizes are typical of makers' catalogues, but none is one maker's product:
# measure yours, and list them in a file of your own. docs/files.md explains the keys.
# AN and GAMO are the angles of the edge as mounted, with its chip breaker.
version: 1
tools:
  # Outside turning
  - {id: turn-cnmg12, description: "Rougher, PCLNR 2525", kind: turning, duty: roughing,
     groups: PMKNS, insert: CNMG120408, L: 12.9, KAPR: 95, AN: 6, GAMO: 6, LAMS: -6, APMX: 5,
     chip: [0.05, 0.45], B: 25, WF: 32, LU: 65, LF: 180}
  - {id: turn-cnmg19, extends: turn-cnmg12, description: "Heavy rougher, PCLNR 3232", groups: PMK,
     insert: CNMG190616, L: 19.3, APMX: 8, chip: [0.1, 0.7], B: 32, WF: 40}
  - {id: turn-dnmg15, extends: turn-cnmg12, description: "Profiler and finisher, PDJNR 2525",
     duty: both, insert: DNMG150608, L: 15.5, KAPR: 93, APMX: 3, chip: [0.02, 0.35]}
  - {id: turn-dnmg15-r04, extends: turn-dnmg15, description: "Finisher, PDJNR 2525",
     duty: finishing, insert: DNMG150604, APMX: 2, chip: [0.015, 0.25]}
  - {id: turn-vnmg16, extends: turn-dnmg15, description: "Profiler and finisher, MVJNR 2525",
     insert: VNMG160408, L: 16.6, APMX: 2.5, chip: [0.02, 0.3]}
  - {id: turn-vbmt16, extends: turn-vnmg16, description: "Profiler and finisher, SVJBR 2525",
     insert: VBMT160404, AN: 5, GAMO: 10, LAMS: 0, APMX: 2, chip: [0.015, 0.22]}
  - {id: turn-vbmt16-left, extends: turn-vbmt16, description: "Left-hand profiler, SVJBL 2525",
     duty: finishing, left_hand: true}
  - {id: turn-vbmt16-neutral, extends: turn-vbmt16, description: "Neutral profiler, SVVBN 2525",
     duty: finishing, KAPR: 72.5, WF: 12.5}
  - {id: turn-dcgt07, description: "Sharp, for small parts, SDJCR 1212", kind: turning,
     groups: PMKNS, insert: DCGT070202, L: 7.75, KAPR: 93, AN: 7, GAMO: 15, APMX: 1.5,
     chip: [0.004, 0.12], B: 12, WF: 16, LU: 45, LF: 180}
  - {id: turn-vcgt11, extends: turn-dcgt07, description: "Sharp profiler, SVJCR 1212",
     insert: VCGT110302, L: 11.1, APMX: 1.2, chip: [0.004, 0.1]}
  - {id: turn-vcgt11-left, extends: turn-vcgt11, description: "Left-hand profiler, SVJCL 1212",
     duty: finishing, left_hand: true}
  - {id: turn-rcmt12, description: "Round insert, SRGCR 2525", kind: turning, groups: PMKNS,
     insert: RCMT1204M0, AN: 7, GAMO: 8, APMX: 4, chip: [0.02, 0.35], B: 25, WF: 32, LU: 65,
     LF: 180}
  - {id: turn-cnga12-cbn, extends: turn-cnmg12, description: "Hard rougher, DCLNR 2525", groups: H,
     edge: cbn, insert: CNGA120412, GAMO: -6, APMX: 0.8, chip: [0.02, 0.35]}
  - {id: turn-dnga15-cbn, extends: turn-dnmg15, description: "Hard finisher, DDJNR 2525", groups: H,
     edge: cbn, insert: DNGA150608, GAMO: -6, APMX: 0.5, chip: [0.01, 0.25]}
  - {id: turn-vbgw16-cbn, extends: turn-vbmt16, description: "Hard profiler, SVJBR 2525", groups: H,
     edge: cbn, insert: VBGW160404, GAMO: 0, APMX: 0.4, chip: [0.008, 0.2]}

  # Boring. Each is named by its DMIN. Steel bars reach 4 diameters, carbide bars 6.
  - {id: bore-6, description: Carbide bar, kind: boring, groups: PMKNS, insert: CCGT030102, L: 3.6,
     KAPR: 95, AN: 7, GAMO: 6, APMX: 0.5, chip: [0.004, 0.08], DCON: 5, WF: 3, DMIN: 6, LU: 30,
     LF: 110}
  - {id: "bore-{DMIN}", description: Solid carbide micro bar, kind: boring, groups: PMKNS, EPSR: 70,
     KAPR: 98, L: 0.3*DMIN, AN: 8, GAMO: 8, APMX: 0.08*DMIN, chip: [0.002, 0.012*DMIN],
     DCON: 0.75*DMIN, WF: 0.48*DMIN, LU: 5*DMIN, LF: 110,
     series: {DMIN: [2, 3, 4, 5], RE: [0.05, 0.1, 0.1, 0.15]}}
  - {id: "bore-{DMIN}-contour", extends: bore-4, description: Solid carbide contouring bar,
     duty: finishing, EPSR: 50, KAPR: 110, L: 0.3*DMIN, APMX: 0.08*DMIN, chip: [0.002, 0.012*DMIN],
     DCON: 0.75*DMIN, WF: 0.48*DMIN, LU: 6*DMIN, series: {DMIN: [3, 5, 8], RE: [0.1, 0.15, 0.2]}}
  - {id: bore-8, extends: bore-6, DCON: 6, WF: 4, DMIN: 8, LU: 42, LF: 122}
  - {id: bore-10, extends: bore-6, insert: CCMT060204, L: 6.4, APMX: 1, chip: [0.01, 0.15],
     DCON: 8, WF: 5, DMIN: 10, LU: 48, LF: 128}
  - {id: bore-16, extends: bore-10, APMX: 1.5, chip: [0.015, 0.2], DCON: 12, WF: 9, DMIN: 16,
     LU: 72, LF: 152}
  - {id: bore-20, extends: bore-10, insert: CCMT09T304, L: 9.7, APMX: 2, chip: [0.015, 0.25],
     DCON: 16, WF: 11, DMIN: 20, LU: 96, LF: 176}
  - {id: bore-20-dcmt, extends: bore-20, description: Carbide profiling bar, insert: DCMT070204,
     L: 7.75, KAPR: 93, APMX: 1.5, chip: [0.015, 0.2]}
  - {id: bore-32, extends: bore-20, description: Steel bar, insert: CCMT09T308, APMX: 3,
     chip: [0.02, 0.3], DCON: 25, WF: 17, DMIN: 32, LU: 100, LF: 180}
  - {id: bore-32-dcmt, extends: bore-32, description: Carbide profiling bar, insert: DCMT11T304,
     L: 11.6, KAPR: 93, APMX: 2, chip: [0.015, 0.22], LU: 150, LF: 230}
  - {id: bore-50, extends: bore-32, insert: CNMG120408, L: 12.9, AN: 6, LAMS: -10, APMX: 4,
     chip: [0.02, 0.4], DCON: 40, WF: 27, DMIN: 50, LU: 160, LF: 240}
  - {id: "bore-{DMIN}-long", extends: bore-20, description: Damped bar, LU: 10*DCON, LF: 10*DCON+60,
     series: {DMIN: [20, 32, 50], DCON: [16, 25, 40], WF: [11, 17, 27]}}
  - {id: "bore-{DMIN}-long", extends: bore-6, description: "Carbide bar, long", LU: 8*DCON,
     LF: 8*DCON+80, series: {DMIN: [6, 8], DCON: [5, 6.5], WF: [3, 4]}}
  - {id: "bore-{DMIN}-long", extends: bore-10, description: "Carbide bar, long", LU: 8*DCON,
     LF: 8*DCON+80, series: {DMIN: [10, 12.5, 16], DCON: [8, 10, 12], WF: [5, 7, 9]}}
  - {id: "bore-{DMIN}-contour", extends: bore-20-dcmt, description: "Contouring bar, SDQCR",
     duty: finishing, KAPR: 107.5, LU: 6*DCON, LF: 6*DCON+80,
     series: {DMIN: [13, 32], DCON: [10, 25], WF: [7, 17]}}
  - {id: "bore-{DMIN}-vcmt", extends: bore-20-dcmt, description: "Profiling bar, SVUCR",
     duty: finishing, insert: VCMT110304, L: 11.1, LU: 6*DCON, LF: 6*DCON+80,
     series: {DMIN: [22, 40], DCON: [16, 25], WF: [13, 22]}}
  - {id: bore-80, extends: bore-50, DCON: 60, WF: 43, DMIN: 80, LU: 240, LF: 320}
  - {id: bore-80-long, extends: bore-80, description: Damped bar, LU: 520, LF: 600}
  - {id: bore-20-cbn, extends: bore-20, description: Carbide bar for hard boring, groups: H,
     edge: cbn, insert: CCGW09T304, GAMO: 0, APMX: 0.4, chip: [0.008, 0.2]}
  - {id: "bore-{DMIN}-cbn", extends: bore-20-cbn, insert: CCGW060204, L: 6.4, APMX: 0.3,
     chip: [0.006, 0.12], LU: 6*DCON, LF: 6*DCON+80, series: {DMIN: [10, 32], DCON: [8, 25], WF: [5, 17]}}
  - {id: bore-6-cbn, extends: bore-6, description: Carbide bar for hard boring, groups: H,
     edge: cbn, insert: CCGW030102, GAMO: 0, APMX: 0.2, chip: [0.004, 0.06]}

  # Grooving, parting and threading
  - {id: groove-3, description: Grooving and parting blade, kind: grooving, groups: PMKNS, CW: 3,
     RE: 0.2, CDX: 22, AN: 7, GAMO: 10, chip: [0.02, 0.18], B: 25, WF: 25.5, LU: 65, LF: 180}
  - {id: groove-1, extends: groove-3, description: Circlip blade, CW: 1, RE: 0.05, CDX: 3,
     chip: [0.01, 0.06]}
  - {id: groove-2, extends: groove-3, CW: 2, CDX: 15, chip: [0.015, 0.12]}
  - {id: groove-4, extends: groove-3, CW: 4, RE: 0.4, CDX: 35, chip: [0.03, 0.25]}
  - {id: "groove-{CW}", extends: groove-1, description: Narrow blade, chip: [0.005, 0.04*CW+0.01],
     B: 12, WF: 12.2,
     series: {CW: [0.3, 0.5, 0.8, 1.5], CDX: [0.9, 2, 3, 8], RE: [0.02, 0.05, 0.05, 0.1]}}
  - {id: groove-6, extends: groove-4, CW: 6, chip: [0.04, 0.3]}
  - {id: "groove-{CW}-deep", extends: groove-3, description: Deep parting blade, LU: 1*CDX+30,
     chip: [0.01, 0.04*CW+0.02], B: 0.8*CW, WF: 0.9*CW, LF: 1*CDX+130,
     series: {CW: [1, 2, 3, 4, 6], CDX: [8, 26, 50, 80, 120], RE: [0.1, 0.2, 0.2, 0.3, 0.4]}}
  - {id: "groove-{CW}-round", extends: groove-3, description: Round-nosed blade, RE: 0.5*CW,
     chip: [0.008, 0.04*CW+0.02],
     series: {CW: [0.5, 1, 1.5, 2, 3, 4, 6], CDX: [2, 4, 10, 15, 20, 25, 30]}}
  - {id: "groove-{CW}-face-{DAXN}", extends: groove-3, description: Face-grooving blade, face: true,
     chip: [0.008, 0.035*CW+0.01], WF: 1*B+0.2, LU: 1*CDX+35, LF: 150,
     series: {CW:   [1,   1.5, 2,   2,   3,   3,   3,   3,    4,   4,    6],
              DAXN: [6,   12,  12,  40,  24,  40,  70,  150,  60,  140,  100],
              DAXX: [500, 500, 45,  500, 45,  80,  160, 1000, 150, 1000, 1000],
              CDX:  [2,   3.5, 8,   6,   15,  20,  22,  25,   32,  35,   50],
              RE:   [0.1, 0.1, 0.2, 0.2, 0.3, 0.3, 0.3, 0.3,  0.4, 0.4,  0.4],
              B:    [4,   8,   8,   16,  16,  20,  20,  25,   25,  25,   25]}}
  - {id: "groove-{CW}-face-{DAXN}", extends: groove-3-face-24, chip: [0.005, 0.03*CW+0.005],
     WF: 1*B+0.2, LU: 1*CDX+25,
     series: {CW:   [0.5,  0.7,  1,    1.5,  2,   2,   2],
              DAXN: [5,    8,    14,   20,   35,  65,  150],
              DAXX: [1000, 1000, 1000, 1000, 70,  160, 1000],
              CDX:  [1,    1.5,  3,    5,    12,  13,  13],
              RE:   [0.05, 0.05, 0.05, 0.1,  0.2, 0.2, 0.2],
              B:    [6,    8,    12,   12,   20,  20,  20]}}
  - {id: "groove-{CW}-face-bar", extends: groove-3-face-24, description: Face-grooving bar for bores,
     chip: [0.005, 0.025*CW+0.005], DAXX: 1000, WF: 0.5*B, LU: 6*B, LF: 6*B+80,
     series: {CW: [1, 1.5, 2, 3], DAXN: [6, 10, 14, 20], CDX: [1.5, 3, 4, 6], RE: [0.05, 0.1, 0.2, 0.2],
              B: [4, 6, 8, 12]}}
  - {id: "groove-{CW}-cbn", extends: groove-3, description: CBN grooving blade, groups: H, edge: cbn,
     GAMO: 0, chip: [0.008, 0.02*CW+0.01], series: {CW: [1, 2, 3], CDX: [2, 4, 6], RE: [0.1, 0.2, 0.2]}}
  - {id: "groove-{CW}-round-cbn", extends: groove-1-cbn, description: Round-nosed CBN blade, RE: 0.5*CW,
     CDX: 2*CW, chip: [0.008, 0.02*CW+0.01], series: {CW: [1, 2, 3]}}
  - {id: groove-2-face-cbn, extends: groove-2-face-40, description: CBN face-grooving blade, groups: H,
     edge: cbn, GAMO: 0, DAXN: 20, CDX: 4, chip: [0.008, 0.05]}
  - {id: "groove-{CW}-face-round", extends: groove-3-face-24, RE: 0.5*CW, DAXN: 10*CW, DAXX: 1000,
     description: Round-nosed face-grooving blade, CDX: 3*CW, chip: [0.008, 0.035*CW+0.01],
     series: {CW: [1, 1.5, 2, 3, 4]}}
  - {id: groove-2-inside, description: Inside grooving bar, kind: grooving, inside: true,
     groups: PMKNS, CW: 2, RE: 0.2, CDX: 4.5, AN: 7, GAMO: 8, chip: [0.015, 0.1], DCON: 16,
     WF: 12.5, DMIN: 25, LU: 50, LF: 130}
  - {id: "groove-{CW}-inside-{DMIN}", extends: groove-2-inside, chip: [0.005, 0.035*CW+0.005],
     LU: 5*DCON+5, LF: 5*DCON+85,
     series: {CW:   [0.5,  1,    1,    2,   1,    2,   1,   3,    4,    4],
              DMIN: [4,    6,    10,   10,  16,   16,  25,  32,   50,   80],
              CDX:  [0.8,  1.5,  2.5,  2.5, 4,    4,   3,   8,    13,   25],
              RE:   [0.05, 0.05, 0.05, 0.1, 0.05, 0.2, 0.1, 0.2,  0.4,  0.4],
              DCON: [2.8,  4,    6.5,  6.5, 11,   11,  20,  22,   32,   50],
              WF:   [2.3,  3.6,  6,    6,   9.8,  9.8, 13.5, 19.5, 29.5, 51]}}
  - {id: "groove-{CW}-inside-{DMIN}", extends: groove-2-inside, chip: [0.005, 0.035*CW+0.005],
     LU: 5*DCON+5, LF: 5*DCON+85,
     series: {CW:   [0.5,  0.5,  1,    2,   1.5, 2,   1.5, 2,   3,   3],
              DMIN: [8,    16,   12,   13,  20,  22,  40,  40,  20,  60],
              CDX:  [1,    1.5,  3.4,  4,   5,   6.5, 6,   10,  6,   16],
              RE:   [0.05, 0.05, 0.05, 0.1, 0.1, 0.2, 0.1, 0.2, 0.2, 0.2],
              DCON: [6,    12,   7.5,  8,   13,  14,  32,  28,  13,  40],
              WF:   [4.3,  7.8,  7.45, 8.3, 11.8, 13.8, 22.3, 24.3, 12.8, 36.3]}}
  - {id: "groove-{CW}-inside-cbn", extends: groove-2-inside, description: CBN inside grooving bar,
     groups: H, edge: cbn, GAMO: 0, RE: 0.1*CW, chip: [0.008, 0.02*CW+0.01], series: {CW: [1, 2]}}
  - {id: "groove-{CW}-inside-round", extends: groove-2-inside, RE: 0.5*CW, LU: 5*DCON, LF: 5*DCON+80,
     description: Round-nosed inside grooving bar, chip: [0.005, 0.035*CW+0.005],
     series: {CW: [1, 2, 3], DMIN: [10, 16, 32], CDX: [2.5, 4, 8], DCON: [6.5, 11, 22],
              WF: [6, 9.8, 19.5]}}
  - {id: thread-60, description: "60° partial profile, SER 2525", kind: threading, groups: PMKNS,
     insert: 16ER AG60, EPSR: 60, KAPR: 60, RE: 0.08, L: 3.5, APMX: 2.2, AN: 10, GAMO: 10, LAMS: 1.5,
     TPN: 0.5, TPX: 3, chip: [0.01, 0.3], B: 25, WF: 32, LU: 75, LF: 180}
  - {id: thread-60-fine, extends: thread-60, description: "60° partial profile, SER 1212", RE: 0.03,
     insert: 11ER A60, L: 1.6, APMX: 1.1, TPN: 0.2, TPX: 1.5, chip: [0.005, 0.2], B: 12, WF: 16,
     LAMS: 3}
  - {id: thread-60-coarse, extends: thread-60, insert: 22ER N60, RE: 0.4, L: 6.5, APMX: 4.5, TPN: 3,
     TPX: 6, chip: [0.02, 0.45]}
  - {id: thread-60-medium, extends: thread-60, insert: 16ER G60, RE: 0.22, TPN: 1.75}
  # With the spindle reversed, these cut a left-hand thread toward the chuck.
  - {id: "thread-60-left-{TPX}", extends: thread-60, description: "60° partial profile, left hand",
     rotation: reverse,
     series: {TPX: [1.5, 3, 6], TPN: [0.25, 0.5, 3], insert: [11EL A60, 16EL AG60, 22EL N60],
              RE: [0.03, 0.08, 0.4], L: [1.6, 3.5, 6.5], APMX: [1.1, 2.3, 4.5]}}
  - {id: thread-60-inside, description: "60° partial profile, SIR 0016", kind: threading,
     inside: true, groups: PMKNS, insert: 16IR AG60, EPSR: 60, KAPR: 60, RE: 0.06, L: 3.5,
     APMX: 2, TPN: 0.5, TPX: 3, AN: 10, GAMO: 10, LAMS: 1.5, chip: [0.01, 0.25], DCON: 16, WF: 12,
     DMIN: 20, LU: 50, LF: 130}
  - {id: "thread-60-inside-{DMIN}", extends: thread-60-inside, description: 60° partial profile,
     LU: 4*DCON+5, LF: 4*DCON+85, chip: [0.005, 0.04*TPX+0.14],
     series: &inside-threading
       {DMIN:   [4.8,   8,     12,    16,     24,    32,     40,    50],
        insert: [solid, 08A60, 11A60, 16AG60, 22N60, 16AG60, 22N60, 16AG60],
        TPN:    [0.5,   0.5,   0.5,   0.5,    3,     0.5,    3,     0.5],
        TPX:    [1.25,  1.75,  2,     3,      5,     3,      6,     3],
        RE:     [0.03,  0.04,  0.05,  0.06,   0.22,  0.06,   0.22,  0.06],
        L:      [1.1,   1.6,   2,     3,      4.8,   3.5,    6,     3.5],
        APMX:   [0.8,   1.15,  1.3,   2,      3.1,   2,      3.8,   2],
        DCON:   [3.2,   5.5,   9,     12,     18,    25,     30,    40],
        WF:     [2.6,   4.3,   6.6,   9,      13.5,  17,     21.5,  27]}}
  - {id: "thread-60-inside-{DMIN}-left", extends: thread-60-inside, rotation: reverse,
     description: "60° partial profile, left hand", LU: 4*DCON+5, LF: 4*DCON+85,
     chip: [0.005, 0.04*TPX+0.14], series: *inside-threading}
  - {id: "burnisher-{RE}", description: Sprung diamond burnisher, kind: burnishing, B: 16, WF: 16.5,
     LU: 65, LF: 180, series: {RE: [1.5, 3], groups: [H, PMKNS]}}
  - {id: "burnisher-{RE}-inside", description: Sprung diamond burnisher, kind: burnishing,
     inside: true, DCON: 14, WF: 12, DMIN: 20, LU: 80, LF: 160,
     series: {RE: [1.5, 3], groups: [H, PMKNS]}}
  - {id: "burnisher-{RE}-face", extends: burnisher-3, face: true,
     series: {RE: [1.5, 3], groups: [H, PMKNS]}}

  # Drills and taps
  - {id: drill-10, description: Solid carbide drill, kind: drill, groups: PMKNS, DC: 10, ZEFP: 2,
     SIG: 140, APMX: 61, AN: 10, GAMO: 20, LAMS: 30, chip: [0.03, 0.14], BD: 40, LU: 65, LF: 145,
     RPMX: 20000}
  - {id: drill-5, extends: drill-10, DC: 5, APMX: 44, chip: [0.02, 0.08], BD: 28, LU: 48, LF: 128}
  - {id: drill-6.8, extends: drill-10, DC: 6.8, APMX: 53, chip: [0.02, 0.1], BD: 28, LU: 57,
     LF: 137}
  - {id: drill-8.5, extends: drill-10, DC: 8.5, chip: [0.03, 0.12]}
  - {id: drill-20, extends: drill-10, DC: 20, APMX: 101, chip: [0.04, 0.2], BD: 50, LU: 105,
     LF: 185}
  - {id: drill-32, extends: drill-10, description: Indexable drill, DC: 32, ZEFP: 1, SIG: 180,
     APMX: 128, AN: 8, GAMO: 10, LAMS: 0, chip: [0.05, 0.2], BD: 63, LU: 132, LF: 212, RPMX: 8000}
  - {id: "drill-{DC}", extends: drill-10, APMX: 8*DC+2, LU: 8*DC+3, BD: 14,
     chip: [0.002*DC, 0.014*DC+0.002], series: {DC: [0.5 to 2.9 by 0.1, 1.25, 1.75, 2.05]}}
  - {id: "drill-{DC}", extends: drill-10, APMX: 4*DC+21, LU: 4*DC+25, LF: 4*DC+105, BD: 2*DC+14,
     chip: [0.002*DC+0.005, 0.01*DC+0.03], series: {DC: [3 to 13 by 0.1]}}
  - {id: "drill-{DC}", extends: drill-20, APMX: 4*DC+21, LU: 4*DC+25, LF: 4*DC+105, BD: 1*DC+30,
     chip: [0.04, 0.004*DC+0.11], RPMX: 10000, series: {DC: [13.5 to 31.5 by 0.5]}}
  # Metric sizes, then sixty-fourths of an inch, then the numbers and letters for unified taps.
  - {id: "drill-{DC}-118", extends: drill-10, description: Carbide jobber drill, SIG: 118,
     APMX: 8*DC+6, LU: 8*DC+9, LF: 8*DC+89, BD: 2*DC+14, chip: [0.002*DC, 0.01*DC+0.008],
     series: {DC: [1 to 13 by 0.1, 1.190625 to 12.4 by 0.396875, 1.778, 2.261, 2.705, 3.454, 3.797,
                   4.039, 4.496, 4.978, 5.105, 5.41, 6.528, 6.756, 6.909, 8.433, 9.347,
                   1.25, 1.75, 2.05]}}
  - {id: "drill-{DC}-118", extends: drill-13-118, APMX: 5*DC+40, LU: 5*DC+44, LF: 5*DC+114,
     BD: 1*DC+30, chip: [0.03, 0.003*DC+0.1], RPMX: 8000,
     series: {DC: [13.5 to 32 by 0.5, 13.49375 to 25.4 by 0.79375, 26.9875 to 31.75 by 1.5875,
                   23.25]}}
  - {id: "drill-{DC}-long", extends: drill-10, description: "Long drill, through coolant",
     APMX: 15*DC+15, LU: 15*DC+19, LF: 15*DC+79, BD: 2*DC+14, chip: [0.002*DC, 0.008*DC+0.01],
     RPMX: 8000, through_coolant: true,
     series: {DC: [1 to 14 by 0.5, 15 to 20 by 1, 3.175, 6.35, 9.525, 12.7]}}
  - {id: "drill-{DC}-deep", extends: drill-10-long, description: "Deep-hole drill, through coolant",
     APMX: 30*DC+10, LU: 30*DC+14, LF: 30*DC+74, chip: [0.002*DC, 0.007*DC+0.01], RPMX: 5000,
     series: {DC: [2 to 6 by 0.5, 7 to 16 by 1, 3.175, 6.35, 9.525, 12.7]}}
  - {id: "drill-{DC}-flat", extends: drill-10, description: Flat-bottom drill, SIG: 180,
     APMX: 4*DC+4, LU: 4*DC+7, LF: 4*DC+97, BD: 1.5*DC+16, chip: [0.001*DC+0.001, 0.006*DC+0.005],
     series: {DC: [1 to 12.9 by 0.1, 13 to 20 by 0.5]}}
  - {id: "drill-{DC}-flat-long", extends: drill-10-flat, description: "Flat-bottom drill, long",
     APMX: 10*DC+4, LU: 10*DC+7, LF: 10*DC+77, BD: 1.5*DC+16, RPMX: 8000,
     chip: [0.001*DC+0.001, 0.005*DC+0.004], series: {DC: [3 to 20 by 1]}}
  - {id: "drill-{DC}-indexable", extends: drill-32, APMX: 4*DC, LU: 4*DC+4, LF: 4*DC+84,
     BD: 1*DC+31, chip: [0.04, 0.003*DC+0.08], RPMX: 5000, series: {DC: [14 to 31 by 1, 33 to 60 by 1]}}
  - {id: "drill-{DC}-indexable-long", extends: drill-32, description: "Indexable drill, long",
     APMX: 7*DC, LU: 7*DC+4, LF: 7*DC+74, BD: 1*DC+31, chip: [0.04, 0.002*DC+0.07], RPMX: 3000,
     series: {DC: [25 to 50 by 5]}}
  - {id: "spot-{DC}", extends: drill-10, description: Spot drill and countersink, spotting: true,
     SIG: 90, APMX: 1*DC, LU: 2*DC+20, BD: 1*DC+16, chip: [0.003, 0.003*DC+0.02],
     series: {DC: [1, 1.5, 2, 3, 4, 6, 10, 16, 25, 40]}}
  - {id: "countersink-{DC}-{SIG}", extends: spot-10, description: Countersink, APMX: 1*DC,
     LU: 2*DC+20, BD: 1*DC+16, series: {DC: [10, 20, 10, 20, 10, 20], SIG: [82, 82, 100, 100, 120, 120]}}
  - {id: "centre-{DC}", extends: spot-10, description: Centre drill, SIG: 60, APMX: 1*DC,
     LU: 2*DC+20, BD: 1*DC+16, chip: [0.003, 0.003*DC+0.015], series: {DC: [4, 8, 16]}}
  - {id: tap-m8, description: "Tap, M8 × 1.25", kind: tap, groups: PMKNS, DC: 8, TP: 1.25, ZEFP: 3,
     APMX: 18, DN: 6.2, AN: 5, GAMO: 10, chip: [0.01, 0.2], BD: 34, LU: 35, LF: 125, RPMX: 4000}
  - {id: tap-m6, extends: tap-m8, description: "Tap, M6 × 1", DC: 6, TP: 1, APMX: 15, DN: 4.6, LU: 30}
  - {id: tap-m10, extends: tap-m8, description: "Tap, M10 × 1.5", DC: 10, TP: 1.5, APMX: 20,
     DN: 7.8, LU: 39}
  - {id: "tap-m{DC}", extends: tap-m8, description: "Tap, M{DC} × {TP}", APMX: 10*TP+4, DN: 0.7*DC,
     LU: 3.5*DC+6, LF: 3.5*DC+96, BD: 1*DC+22,
     series: {DC: [1.6,  2,   2.5,  3,   3.5, 4,   5,   7, 12,   14, 16, 18,  20,  22,  24],
              TP: [0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 1, 1.75, 2,  2,  2.5, 2.5, 2.5, 3]}}
  - {id: "tap-m{DC}x{TP}", extends: tap-m8, description: "Tap, M{DC} × {TP}", APMX: 10*TP+4,
     DN: 0.75*DC, LU: 3.5*DC+6, LF: 3.5*DC+96, BD: 1*DC+22,
     series: {DC: [8, 10, 10, 12, 12, 14, 16, 18, 20], TP: [1, 1, 1.25, 1.25, 1.5, 1.5, 1.5, 1.5, 1.5]}}
  - {id: "tap-{name}-{TPI}", description: "Tap, unified {name}-{TPI}", kind: tap, groups: PMKNS,
     ZEFP: 3, APMX: 1.5*DC+5, DN: 0.7*DC, AN: 5, GAMO: 10, chip: [0.01, 0.2], BD: 1*DC+22,
     LU: 3.5*DC+6, LF: 3.5*DC+96, RPMX: 4000,
     series: {name: [no2, no2, no4, no4, no6, no6, no8, no8, no10, no10, no12, no12, 1/4, 1/4, 5/16,
                     5/16, 3/8, 3/8, 7/16, 7/16, 1/2, 1/2, 9/16, 9/16, 5/8, 5/8, 3/4, 3/4, 7/8, 7/8,
                     1, 1],
              DC: [2.184, 2.184, 2.845, 2.845, 3.505, 3.505, 4.166, 4.166, 4.826, 4.826, 5.486, 5.486,
                   6.35, 6.35, 7.938, 7.938, 9.525, 9.525, 11.113, 11.113, 12.7, 12.7, 14.288, 14.288,
                   15.875, 15.875, 19.05, 19.05, 22.225, 22.225, 25.4, 25.4],
              TPI: [56, 64, 40, 48, 32, 40, 32, 36, 24, 32, 24, 28, 20, 28, 18, 24, 16, 24, 14, 20,
                    13, 20, 12, 18, 11, 18, 10, 16, 9, 14, 8, 12]}}

  # Solid carbide cutters, in shrink-fit holders. Their ends are dished, unless they state otherwise.
  - {id: end-mill-12, description: "End mill, relieved neck", kind: mill, groups: PMKNSH, DC: 12,
     ZEFP: 4, APMX: 26, RE: 0.5, centre_cutting: true, core_diameter: 2.4, body_relief: 1.2,
     AN: 10, GAMO: 8, LAMS: 38, ANN: 8, end_rake: 5, chip: [0.005, 0.1], DN: 11.4, BD: 26, LU: 40,
     LF: 170, RPMX: 24000, radial_runout: 0.005, axial_runout: 0.002}
  - {id: end-mill-6, extends: end-mill-12, DC: 6, APMX: 13, RE: 0.3, core_diameter: 1.2,
     body_relief: 0.6, chip: [0.003, 0.045], DN: 5.6, BD: 20, LU: 22}
  - {id: end-mill-10, extends: end-mill-12, DC: 10, APMX: 22, core_diameter: 2, body_relief: 1,
     chip: [0.005, 0.09], DN: 9.4, BD: 24, LU: 34}
  - {id: end-mill-16, extends: end-mill-12, DC: 16, APMX: 32, RE: 0.8, core_diameter: 3.2,
     body_relief: 1.6, chip: [0.008, 0.12], DN: 15, BD: 30, LU: 50}
  - {id: end-mill-20, extends: end-mill-12, DC: 20, APMX: 40, RE: 0.8, core_diameter: 4,
     body_relief: 2, chip: [0.01, 0.14], DN: 19, BD: 36, LU: 60}
  - {id: end-mill-12-long, extends: end-mill-12, description: "End mill, long neck", APMX: 14,
     chip: [0.005, 0.07], DN: 10, LU: 60}
  - {id: end-mill-20-long, extends: end-mill-20, description: "End mill, long neck", APMX: 24,
     chip: [0.01, 0.1], DN: 18, LU: 100, LF: 190}
  - {id: "end-mill-{DC}", extends: end-mill-6, description: "End mill, sharp corners", ZEFP: 3,
     APMX: 2.5*DC, RE: 0.01*DC, core_diameter: 0.2*DC, body_relief: 0.1*DC, DN: 0.94*DC, BD: 1*DC+11,
     LU: 4*DC+1, chip: [0.001, 0.008*DC], radial_runout: 0.002,
     series: {DC: [0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 8]}}
  - {id: "end-mill-{DC}-long", extends: end-mill-3, description: "End mill, long neck", APMX: 1.5*DC,
     RE: 0.01*DC, core_diameter: 0.2*DC, body_relief: 0.1*DC, DN: 0.94*DC, BD: 1*DC+11,
     LU: 8*DC+4, chip: [0.001, 0.006*DC], series: {DC: [1, 1.5, 2, 3, 4, 6, 8]}}
  - {id: "end-mill-{DC}-reach", extends: end-mill-3-long, description: "End mill, extra long neck",
     APMX: 1.5*DC, RE: 0.01*DC, core_diameter: 0.2*DC, body_relief: 0.1*DC, DN: 0.94*DC, BD: 1*DC+11,
     LU: 12*DC+6, chip: [0.001, 0.005*DC], series: {DC: [1, 1.5, 2, 3, 4, 6, 8, 10]}}
  - {id: "end-mill-{DC}-flat", extends: end-mill-12, description: "End mill, end ground flat",
     duty: finishing, dish: 0, APMX: 1.2*DC, core_diameter: 0.2*DC, body_relief: 0.1*DC, DN: 0.9*DC,
     BD: 1*DC+16, LU: 4*DC+20, LF: 190, chip: [0.003, 0.005*DC],
     series: {DC: [4, 6, 10, 16, 20], RE: [0.04, 0.04, 0.4, 0.8, 0.8]}}
  - {id: bull-nose-16, extends: end-mill-16, description: Bull-nose end mill, RE: 4, APMX: 20,
     DN: 14, LU: 60}
  - {id: ball-end-12, extends: end-mill-12, description: Ball-end mill, duty: finishing, RE: 6,
     ZEFP: 2, APMX: 18, LAMS: 30, chip: [0.004, 0.09], DN: 11, LU: 48}
  - {id: ball-end-6, extends: ball-end-12, DC: 6, RE: 3, APMX: 9, core_diameter: 1.2,
     body_relief: 0.6, chip: [0.002, 0.045], DN: 5.5, BD: 20, LU: 26}
  - {id: ball-end-10, extends: ball-end-12, DC: 10, RE: 5, APMX: 15, core_diameter: 2,
     body_relief: 1, chip: [0.003, 0.075], DN: 9.2, BD: 24, LU: 40}
  - {id: ball-end-16, extends: ball-end-12, DC: 16, RE: 8, APMX: 24, core_diameter: 3.2,
     body_relief: 1.6, chip: [0.005, 0.11], DN: 14.8, BD: 30, LU: 64}

  # Indexable cutters. Their end edges stop short of the centre.
  - {id: shoulder-mill-50, description: Shoulder mill with wiper flats, kind: mill, groups: PMKNS,
     DC: 50, ZEFP: 5, APMX: 15, RE: 0.8, BS: 4, hollow_depth: 3, body_relief: 1.5, AN: 12,
     GAMO: 10, LAMS: 12, ANN: 10, end_rake: 12, chip: [0.02, 0.25], DN: 47, BD: 48, LU: 50,
     LF: 160, RPMX: 12000, RMPX: 2.8, radial_runout: 0.02, axial_runout: 0.01}
  - {id: shoulder-mill-25, extends: shoulder-mill-50, DC: 25, ZEFP: 3, APMX: 10, BS: 2,
     hollow_depth: 2, body_relief: 1, chip: [0.015, 0.17], DN: 23, BD: 45, LU: 45, RPMX: 20000,
     RMPX: 5}
  - {id: shoulder-mill-32, extends: shoulder-mill-25, DC: 32, ZEFP: 4, BS: 2.5, DN: 30, BD: 52,
     LU: 50, RPMX: 18000, RMPX: 3.6}
  - {id: shoulder-mill-40, extends: shoulder-mill-50, DC: 40, ZEFP: 4, BS: 3, DN: 37, BD: 38,
     RPMX: 14000}
  - {id: shoulder-mill-63, extends: shoulder-mill-50, DC: 63, ZEFP: 6, DN: 60, BD: 60, RPMX: 10000,
     RMPX: 2.1}
  - {id: "shoulder-mill-{DC}-close", extends: shoulder-mill-50, description: "Shoulder mill, close pitch",
     DN: 1*DC-3, BD: 0.6*DC+20, LU: 63,
     series: {DC: [63, 80, 100, 125], ZEFP: [8, 9, 11, 14], RMPX: [2.1, 1.6, 1.2, 1],
              RPMX: [10000, 9000, 8000, 7000]}}
  - {id: shoulder-mill-25-long, extends: shoulder-mill-25, description: "Shoulder mill, long neck",
     chip: [0.015, 0.13], DN: 22.5, LU: 80, LF: 170, RPMX: 12000}
  - {id: shoulder-mill-32-long, extends: shoulder-mill-32, description: "Shoulder mill, long neck",
     chip: [0.015, 0.14], DN: 29, LU: 100, LF: 180, RPMX: 12000}
  - {id: shoulder-mill-50-long, extends: shoulder-mill-50, description: "Shoulder mill, long neck",
     chip: [0.02, 0.2], DN: 46, BD: 63, LU: 120, LF: 190, RPMX: 9000}
  - {id: long-edge-50, extends: shoulder-mill-50, description: Long-edge (porcupine) cutter,
     duty: roughing, ZEFP: 4, APMX: 57, BS: 2, LAMS: 20, chip: [0.03, 0.2], DN: 46, LU: 90, LF: 170,
     RPMX: 8000, RMPX: 0, CICT: 16, radial_runout: 0.04}
  - {id: "long-edge-{DC}", extends: long-edge-50, DN: 1*DC-4, BD: 1*DC-4, LU: 1*APMX+30, LF: 190,
     series: {DC: [63, 80, 100], ZEFP: [5, 6, 8], APMX: [57, 71, 85], CICT: [20, 30, 48],
              RPMX: [7000, 6000, 5000]}}
  - {id: "high-feed-{DCX}", extends: shoulder-mill-50, description: High-feed cutter, duty: roughing,
     DC: 1*DCX-16, APMX: 2, RE: 0, BS: 2, GAMO: 6, end_rake: 6, LAMS: 6, chip: [0.04, 0.35],
     DN: 1*DCX-8, BD: 0.6*DCX+15, LU: 63,
     series: {DCX: [63, 80, 100], ZEFP: [6, 8, 9], RMPX: [2, 1.3, 1], RPMX: [9000, 8000, 7000]}}
  - {id: "round-insert-{DC}", extends: shoulder-mill-50, description: Round-insert (copy) cutter,
     APMX: 1*RE, BS: 0, AN: 10, GAMO: 6, end_rake: 6, LAMS: 6, chip: [0.02, 0.25], DN: 1*DC-6,
     BD: 0.6*DC+20, LU: 63, hollow_depth: 0.7*RE,
     series: {DC: [32, 63, 80], RE: [5, 6, 8], ZEFP: [4, 8, 8], RMPX: [6, 3, 3],
              RPMX: [15000, 9000, 8000]}}
  - {id: "wiper-mill-{DC}", extends: shoulder-mill-50, description: Finishing cutter with long wipers,
     duty: finishing, APMX: 6, BS: 8, hollow_depth: 2, chip: [0.01, 0.15], DN: 1*DC-3, BD: 0.6*DC+20,
     LU: 63, radial_runout: 0.01, axial_runout: 0.003, RMPX: 1,
     series: {DC: [40, 80], ZEFP: [4, 8], RPMX: [14000, 9000]}}
  # Its teeth stand on steps from DC out to DCX. Each step has one or two, so one counts for the feed.
  - {id: stepped-mill-125, extends: shoulder-mill-50, description: Stepped cutter, DC: 110, DCX: 125,
     APMX: 1.25, ZEFP: 1, CICT: 11, RE: 0, BS: 3, hollow_depth: 2, chip: [0.01, 0.25], DN: 118,
     BD: 95, LU: 63, RPMX: 6000, RMPX: 0}
  - {id: face-mill-63-cbn, extends: shoulder-mill-63, description: CBN face mill, duty: finishing,
     groups: KH, edge: cbn, APMX: 1, BS: 2, hollow_depth: 1.5, AN: 7, GAMO: -6, LAMS: -6, ANN: 7,
     end_rake: -6, chip: [0.008, 0.15], radial_runout: 0.02, axial_runout: 0.005}
