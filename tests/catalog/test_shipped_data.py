"""The shipped tables against the makers' print. Expected figures come from the print, never from `fixtures/`."""

import re
from collections import Counter
from itertools import groupby

import pytest

from catalog.terms import FACTOR_KINDS, ROW_KINDS, Finding, Kind, Role

# Without a marked test, pytest-django creates no database to load the catalogue into.
pytestmark = pytest.mark.django_db

SLUGS = [
    "tecnopower-01", "tecnopower-02", "tecnopower-07", "tecnopower-flanged", "rotar-v", "rotar-a", "rotar-al",
    "rotar-x", "din808-eg", "din808-ew", "sitasa-cross", "tecnopower-covers", "rotar-covers", "spline-shafts",
    "spline-hubs", "ball-joints", "rod-ends", "spherical-bearings", "din-6799", "din-471", "din-472",
    "parallel-keys", "woodruff-keys", "sizing-rules",
]  # fmt: skip

# Where two numbers are added, the first is the count of the printed table and the second that of built rows.
ROW_COUNTS = {
    "tecnopower-01": {
        "single": 16, "double": 13, "quick-release": 9, "telescopic": 13, "telescopic-quick-release": 9, "ratings": 15,
    },
    "tecnopower-02": {
        "single": 10, "double": 8, "quick-release": 7, "telescopic": 9, "telescopic-quick-release": 6, "ratings": 10,
    },
    # Each of the six lines of other bores adds a row to three tables.
    "tecnopower-07": {
        "single": 13, "double": 11, "quick-release": 7, "telescopic": 4 + 6, "telescopic-quick-release": 7,
        "fixed": 4 + 6, "extra-short": 3 + 6, "ratings": 2,
    },
    # A row for each printed length, less two extensible ones whose size cannot be told. The ratings are series 07's.
    "tecnopower-flanged": {"single": 24, "double": 24, "extensible": 39 - 2, "fixed": 24, "short": 111, "ratings": 2},
    # Codes that stand only in a torque table get a row without dimensions.
    "rotar-v": {"single": 12 + 1, "double": 9, "quick-release": 9 + 1, "extensible": 10 + 3, "ratings": 12},
    "rotar-a": {"single": 15, "double": 15, "quick-release": 9, "extensible": 12, "ratings": 12},
    "rotar-al": {"single": 12, "double": 11, "extensible": 0 + 9, "ratings": 12},
    "rotar-x": {"single": 12, "double": 8, "ratings": 12},
    # The sizes that the worked examples name.
    "din808-eg": {"single": 2, "ratings": 2},
    "din808-ew": {"single": 2, "ratings": 2},
    # Ø42 and Ø55 are printed apart, and share a table here.
    "sitasa-cross": {"single-clamp": 15, "double-clamp": 7, "single-weld": 5, "single-plain": 4},
    "tecnopower-covers": {"covers": 10},
    "rotar-covers": {"covers": 9},
    "spline-shafts": {"steel": 9, "stainless": 6},
    "spline-hubs": {"flanged": 5, "sleeve": 9, "stainless": 6},
    "ball-joints": {"angle": 5, "spring": 7, "straight": 10},
    "rod-ends": {"female": 14, "male": 9, "load-factors": 3},
    "spherical-bearings": {"bearings": 9},
    "din-6799": {"rings": 16},
    "din-471": {"rings": 73},
    "din-472": {"rings": 73},
    # A row for each printed length of each section.
    "parallel-keys": {
        "steel": 338, "stainless": 183, "non-standard": 156, "special-length": 101, "keyways": 26,
        "length-tolerances": 3,
    },
    "woodruff-keys": {"keys": 24, "key-tolerances": 16, "keyways": 16},
    # Each IEC frame stands for 2, 4 and 6 poles.
    "sizing-rules": {"iec-frames": 15 * 3, "nema-frames": 21, "inch-keys": 10, "figures": 17},
}  # fmt: skip

# The sum of every number printed under a letter, with the misprints below put right. A figure that several
# rows share counts once for each, and a text such as 16×20 z6 counts with all its numbers.
COLUMN_SUMS = {
    "tecnopower-01/single": "D=546, E=642, L=1465, A=398, B=109, C=404, F=202, G=202",
    "tecnopower-01/double": "D=527, E=603, ED=613, LD=2039, A=360, M=734, B=107, C=395, F=202, G=202",
    "tecnopower-01/quick-release": (
        "D=195, I=167, B=51, C=181.5, SW=167, ER=338, LR=863.5, AR=276, O=152.5, P=64.3, Q=156.5, R=461"
    ),
    "tecnopower-01/telescopic": (
        "D=527, E=603, L1=4315, All1=995, L2=2605, All2=820, L3=3000, All3=1200, A=360, T=672.5, spline=726, B=107, "
        "C=395, F=202, G=202, cover=40.347"
    ),
    "tecnopower-01/telescopic-quick-release": (
        "D=195, I=167, B=51, C=181.5, SW=167, ER=338, L=2670, All=635, AR=276, O=152.5, P=64.3, Q=156.5, R=461, T=402.5"
    ),
    "tecnopower-02/single": "D=248, E=491, L=1190, A=329, B=73, C=274.8, F=115, G=150",
    "tecnopower-02/double": "D=230, E=455, LD=1602, A=296, M=573, B=68, C=254.4, F=105, G=140",
    "tecnopower-02/quick-release": (
        "D=123, I=123, B=37, C=133.6, SW=115, ER=246, LR=680, AR=199, O=111.8, P=46.3, Q=113"
    ),
    "tecnopower-02/telescopic": (
        "D=240, E=475, L1=3480, All1=745, L2=1590, All2=455, L3=1780, All3=630, A=314, T=569, spline=563, B=71, "
        "C=265.8, F=115, G=150, cover=24.22"
    ),
    "tecnopower-02/telescopic-quick-release": (
        "D=115, I=115, B=35, C=124.6, SW=115, ER=225, L=1950, All=445, AR=175, O=105.5, P=42.3, Q=103.5, T=314, LR=628"
    ),
    "tecnopower-07/single": "MT=4180, β=455, D=334, E=634, L=1812, A=485, G=850, B=98, C=375.4",
    "tecnopower-07/double": "MT=3740, β=385, D=281, E=538, LD=2173, A=366, M=731, N=711, G=742, B=82, C=315.8",
    "tecnopower-07/quick-release": (
        "D=190, I=170, B=50, C=183.4, E=332, ER=340, LR=1015, AR=255, O=156, P=66, Q=149.5, M=479, R=536"
    ),
    "tecnopower-07/telescopic": (
        "MT=3190, β=320, D=256, E=482, L=3360, All=600, A=328, G=652, M=649, T=450, spline=556, B=42, C=159.3"
    ),
    "tecnopower-07/telescopic-quick-release": "I=170, B=50, C=183.4, AR=255, ER=340, O=156, P=66, Q=149.5, R=536",
    "tecnopower-07/fixed": "MT=3190, β=340, D=256, E=482, L=2290, A=328, G=652, M=649, T=450, B=42, C=159.3",
    "tecnopower-07/extra-short": (
        "MT=2640, β=295, D=226, E=432, L1=2170, All1=230, L2=2310, All2=340, L3=2490, All3=470, A=290, G=570, "
        "M=567, B=42, C=159.3"
    ),
    "tecnopower-flanged/single": (
        "Mt=146220, β=693, A=3343, B=1987, D=230, F=72, G=3061, H=279, I=2860, holes=224, N=1725, L=3310"
    ),
    "tecnopower-flanged/double": (
        "Mt=146220, β=693, A=3343, B=1987, D=230, F=72, G=3061, H=279, I=2860, holes=224, N=1725, L=6390"
    ),
    "tecnopower-flanged/extensible": (
        "Mt=165940, β=996, A=4701, B=2782, D=323, F=105.5, G=4343, H=406, I=4004, holes=306, N=2521, P=106975, "
        "T=5451.5, L=18635, All=3540"
    ),
    "tecnopower-flanged/fixed": (
        "Mt=146220, β=693, A=3343, B=1987, D=230, F=72, G=3061, H=279, I=2860, holes=224, N=1725, T=3410.5, L=7925"
    ),
    "tecnopower-flanged/short": (
        "Mt=714600, β=2612, A=15635, B=9284, D=1077, F=336.5, G=14369, H=1299, I=13382, holes=1054, N=8027, "
        "P=375559, L=42650, All=5610"
    ),
    "rotar-v/single": "d=288, D=575, l1=1357, l2=354, b=73, t=274.8, s=115, W=220",
    "rotar-v/double": "d=240, D1=476, l3=1690, l4=599, l5=289, b=71, t=265.8, s=115, W=220",
    "rotar-v/quick-release": (
        "d=163, D=330, d1=147.8, D1=335.5, l1=152.5, l2=271, l3=423.5, l4=450, S=63.3, b=49, t=177.2, SW=155, SW1=20.56"
    ),
    "rotar-v/extensible": (
        "d=198, D=400, l1=987, l2=250, b=59, t=223.3, s=154, SW=190, E=182, F=221, Lmin1=2097, Lmax1=2407, "
        "Lmin2=2682, Lmax2=3472"
    ),
    "rotar-a/single": "d=338, D=680, l1=1389, l1x=835, l2x=968, l2=345, b=99, t=369.5, s=196, W=285",
    "rotar-a/double": "d=338, D1=656, l3=2136, l3x=527, l4=814, l5=318, b=99, t=369.5, s=196, W=285",
    "rotar-a/quick-release": (
        "d=167, D=340, d1=152.5, D1=341, l1=156.5, l2=276, l3=347.5, l4=461, S=64.3, b=51, t=181.5, SW=167, SW1=20.56"
    ),
    "rotar-a/extensible": (
        "d=292, D=585, l1=1185, l2=295, B=699, b=87, t=325.2, s=293, SW=277, E=273, F=327, Lmin1=1865, Lmax1=2185, "
        "Lmin2=2470, Lmax2=3270"
    ),
    "rotar-al/single": "d=186, D=377, l1=815, l1x=777, l2x=428, l2=200, S=181, SW=145, b=53, t=198.8",
    "rotar-al/double": "d=181, D1=345, l3=1193, l3x=526, l4=432, l5=194, S=181, SW=145, b=53, t=198.8",
    "rotar-x/single": "d=186, D=379, L1=1160, L2=367, S=181, SW=145, b=53, t=198.8",
    "rotar-x/double": "d=157, D1=296, L3=1253, L4=353, L5=296, S=157, SW=135, b=48, t=178.4",
    "sitasa-cross/single-clamp": (
        "profile=31, description=516, bore=167, Ø=682, b=669, speed=17000, angle=574, breaking=4020"
    ),
    "sitasa-cross/double-clamp": (
        "profile=11, description=225, bore=97, Ø=320, b=314.5, X1=266, speed=8000, angle=270, breaking=1900"
    ),
    "sitasa-cross/single-weld": (
        "profile=5, description=104, bore=104, Ø=236, b=181, speed=6000, angle=202, breaking=1460"
    ),
    "sitasa-cross/single-plain": (
        "profile=4, description=105, bore=105, Ø=181, b=173, speed=4500, angle=152, breaking=1060"
    ),
    "tecnopower-covers/covers": "Dm=343, Em=642, Lm=751",
    "rotar-covers/covers": "joint=360, A=615, B=329.5, C=713",
    "spline-shafts/steel": "D=243, d=202, Z=58, C=46.5, section=4909.9, weight=38.49",
    "spline-shafts/stainless": "D=125, d=102, Z=36, C=26.5, section=1746.8, weight=13.69",
    "spline-hubs/flanged": "profile=194, D1=390, D2=317, D3=249, L=190, B=62, M=32, holes=19",
    "spline-hubs/sleeve": "D=422, L=425",
    "spline-hubs/stainless": "D=189.5, L=228",
    "ball-joints/angle": "a=66, b=44.5, c=87, d=70, g=69, h=157, L1=203.6, L2=207.5, k=74.7, CH=32, weight=406.3",
    "ball-joints/spring": "a=103, b=121, c=168.5, d=103, L1=249, L2=275, socket thread=53, stud thread=55",
    "ball-joints/straight": (
        "d=131, d1=141, d2=188, d3=355, l1=184, l2=223.7, S1=155, L=949.7, L1=445, L2=75, L3=247, D1=188.5, D2=236, "
        "D3=337, S2=199, Cdyn=73.3, C0=244.2, alpha=123, weight=2.957"
    ),
    "rod-ends/female": (
        "d=215, d3=223.5, B=281, C1=198.75, d1=261.5, d2=554, d4=303, d5=379, dk=384.174, h1=856, L3=379, L4=1133, "
        "L5=117.5, L7=294, W=321, C0=58500, angle=202, weight=5.27"
    ),
    "rod-ends/male": (
        "d=142, d3=148.5, B=185, C1=130.25, d1=171.4, d2=364, dk=252.412, h=607, L1=358, L2=789, C0=37700, "
        "angle=131, weight=3.503"
    ),
    "rod-ends/load-factors": "Kf=1.75",
    "spherical-bearings/bearings": (
        "d=142, B=185, C=130.25, D=285, d1=171.4, dk=252.412, r=3.3, C0=93500, angle=131, weight=1.196"
    ),
    "din-6799/rings": (
        "d2=157.9, d1 from=173.5, d1 to=243.5, n=32.2, m=18.17, d3=312.95, S=17.45, a1=135.21, weight=36.427, "
        "loose box=1450, stack=5965, stacked box=336980"
    ),
    "din-471/rings": (
        "d1=3260, d2=3109.1, m=138.05, n=228.5, S=129.3, d3=3035.8, a=440.9, b=335.2, d5=175, weight=830.323"
    ),
    "din-472/rings": (
        "d1=3434, d2=3595.2, m=139.15, n=243.8, S=130.3, d3=3672.9, a=442.4, b=322.8, d5=179.2, weight=765.778"
    ),
    "parallel-keys/steel": "b=6118, h=3815, L=32408, t1=2343.9, t2=1586.8",
    "parallel-keys/stainless": "b=1788, h=1319, L=10235, t1=804.6, t2=569.9",
    "parallel-keys/non-standard": "b=1322, h=1183, L=8618, t1=725.5, t2=507.5",
    "parallel-keys/special-length": "b=1088, h=786, L=18330",
    "parallel-keys/keyways": "d from=3305, d to=3799, b=855, h=477, keyway b=855, t1=294, t2=192.3",
    "parallel-keys/length-tolerances": "L from=108, L to=108, key tol=1, keyway tol=1",
    "woodruff-keys/keys": "b=120.5, h=210.1, L=524.52, d=538, weight=20.617",
    "woodruff-keys/key-tolerances": "d from=230, d to=265, locating from=279, locating to=276, b=68, h1=105.5, D=266",
    "woodruff-keys/keyways": (
        "d from=230, d to=265, locating from=279, locating to=276, b=68, h1=105.5, D=266, t1=79.5, t2=30.1"
    ),
    "sizing-rules/iec-frames": "frame=6942, poles=180, D=1753, E=3789, P=2722.68",
    "sizing-rules/nema-frames": "U=1082.675",
    "sizing-rules/inch-keys": "d to=463.55, b=103.98125",
    # The numbers in its origins are those of C45 and, twice, DIN 6892.
    "sizing-rules/figures": "value=3520.855, meaning=0, origin=13829",
    # The maker's product tables give the bores.
    "din808-eg/single": "d1=61, d2=30",
    "din808-ew/single": "d1=60, d2=30",
}

# The sum of the torques printed under each speed.
RATING_SUMS = {
    "tecnopower-01": "100=3598.5, 200=2376.1, 300=1799.3, 400=1621.4, 500=732.5, 750=339, 1000=35",
    "tecnopower-02": "250=1952, 500=1679, 1000=1328, 2000=1054.5, 4000=520.5, 5000=356.2",
    "tecnopower-07": "30=770, 60=645, 125=570, 250=470, 500=385, 1000=312, 2000=259, 4000=213",
    "tecnopower-flanged": "30=770, 60=645, 125=570, 250=470, 500=385, 1000=312, 2000=259, 4000=213",
    "rotar-a": "100=3415, 200=2269, 300=1694.5, 400=1365.5, 500=748.5, 700=369.5, 800=82",
    "rotar-v": "250=2091, 500=1769, 1000=1468, 2000=1219.8, 3000=1056, 4000=456",
    "rotar-x": "100=874.9, 200=589.9, 300=438.4, 400=361.8, 500=307.1, 700=184.1, 800=42.3",
    "rotar-al": "100=1315.1, 200=885.1, 300=658, 400=541.8, 500=461.2, 700=276.6, 800=63.8",
    "din808-eg": "230=88",
    "din808-ew": "2300=56",
}

K_01 = {5: 1, 10: 1.05, 15: 1.14, 20: 1.25, 25: 1.48, 30: 1.82, 35: 2.63, 45: 4.16}
K_07 = {3: 1, 5: 1.16, 6: 1.23, 7: 1.29, 10: 1.44, 15: 1.62, 20: 1.77, 25: 1.89, 30: 1.98, 35: 2.08}
D_02 = {5000: 1, 7500: 1.13, 10000: 1.23, 15000: 1.39, 20000: 1.52, 30000: 1.7, 40000: 1.85}
D_07 = D_02 | {50000: 2, 75000: 2.25, 100000: 2.48}
F_ROTAR = {5: 1.25, 10: 1, 20: 0.75, 30: 0.45, 40: 0.3}
FACTORS = {
    "tecnopower-01": {"angle_k": K_01},
    "tecnopower-02": {"angle_k": K_01, "life_d": D_02},
    "tecnopower-07": {"angle_k": K_07, "life_d": D_07},
    "tecnopower-flanged": {"angle_k": K_07, "life_d": D_07},
    **{f"rotar-{kind}": {"angle_f": F_ROTAR} for kind in ("v", "a", "al", "x")},
    "din808-eg": {"angle_k": {10: 1, 30: 2.25}},
    "din808-ew": {"angle_k": {10: 1, 18: 1.43}},
}

# Every setting of a method that holds a number or is switched on; `double_factor` only where it is not 1.
ROTAR = "double_factor=0.9, max_angle_deg=45, max_bend_deg=90"
DIN_808 = "unproven_torque_ratio=1.4, max_angle_deg=45, ask_on_shock=1"
METHODS = {
    "tecnopower-01": (
        "table",
        "max_angle_deg=45, max_bend_deg=90, max_speed_rpm=1000, speed_angle_limit=15000, top_speed_share=0.75, "
        "top_speed_angle_deg=5, temperature_min_c=0, temperature_max_c=40, temperature_ask_c=60, ask_on_shock=1, "
        "shorter_on_request=1, bores_to_order=1",
    ),
    "tecnopower-02": (
        "table",
        "max_angle_deg=45, max_bend_deg=90, max_speed_rpm=5000, speed_angle_limit=40000, base_life_h=5000, "
        "temperature_min_c=0, temperature_max_c=110, temperature_ask_c=180, ask_on_shock=1, "
        "shorter_on_request=1, bores_to_order=1",
    ),
    "tecnopower-07": (
        "table",
        "max_angle_deg=45, max_bend_deg=90, max_speed_rpm=4000, speed_angle_limit=28000, base_life_h=5000, "
        "temperature_min_c=-20, temperature_max_c=80, extra_angle_deg=20, travel_ratio=2",
    ),
    "tecnopower-flanged": (
        "table",
        "speed_angle_limit=17000, base_life_h=5000, temperature_min_c=-25, temperature_max_c=80, ask_on_shock=1, "
        "ask_on_engine=1, extra_temperature_k=20, travel_ratio=2, companion_flanges=1",
    ),
    "rotar-v": ("table", f"{ROTAR}, speed_angle_limit=40000"),
    **{f"rotar-{kind}": ("table", f"{ROTAR}, speed_angle_limit=15000, ask_on_shock=1") for kind in ("a", "al", "x")},
    "din808-eg": ("lower_bound", f"{DIN_808}, max_speed_rpm=1000, speed_angle_limit=15000"),
    "din808-ew": ("lower_bound", f"{DIN_808}, max_speed_rpm=4000, speed_angle_limit=41400"),
    "sitasa-cross": ("breaking", "extra_angle_deg=10"),
}
SETTINGS = [
    "double_factor", "max_angle_deg", "max_bend_deg", "max_speed_rpm", "speed_angle_limit", "top_speed_share",
    "top_speed_angle_deg", "unproven_torque_ratio", "base_life_h", "temperature_min_c", "temperature_max_c",
    "temperature_ask_c", "ask_on_shock", "ask_on_engine", "extra_angle_deg", "extra_temperature_k", "travel_ratio",
    "shorter_on_request", "bores_to_order", "companion_flanges", "ask_on_double",
]  # fmt: skip

# Columns that are not printed row by row: each value, and the number of rows that it runs over. A dash is empty.
KEYWAY_P9 = (
    "-0.006/-0.031*2 -0.012/-0.042*3 -0.015/-0.051*2 -0.018/-0.061*4 -0.022/-0.074*4 -0.026/-0.088*5 "
    "-0.032/-0.106*4 -0.037/-0.124*2"
)
SPLINES = "11×14 13×16 16×20 18×22 21×25 23×28"
RUNS = {
    "tecnopower-02/telescopic-quick-release": {"E": "20 25 32 40 50 63"},
    "tecnopower-07/double": {"β total": "60*7 -*2 90*2"},
    "tecnopower-07/quick-release": {"G": "58*5 82*2"},
    "tecnopower-07/telescopic-quick-release": {"G": "58*5 82*2"},
    "sitasa-cross/single-clamp": {"hub": "round*6 flats*2 serrated*3 round serrated*3"},
    "sitasa-cross/double-clamp": {"hub": "serrated round*5 serrated"},
    "sitasa-cross/single-weld": {"hub": "round*5"},
    "sitasa-cross/single-plain": {"hub": "round*4"},
    "spline-shafts/steel": {"profile": f"{SPLINES} 26×32 32×38 42×48"},
    "spline-shafts/stainless": {"profile": SPLINES},
    "spline-hubs/sleeve": {"profile": f"{SPLINES} 26×32 32×38 42×48"},
    "spline-hubs/stainless": {"profile": SPLINES},
    "din-471/rings": {
        "d2 tol": "0/-0.048*3 0/-0.06*3 - 0/-0.11*9 0/-0.13*3 - 0/-0.21*7 - 0/-0.25*18 0/-0.30*18 0/-0.35*9"
    },
    "din-472/rings": {"d2 tol": "+0.09/0*2 +0.11/0*8 +0.13/0*4 -*2 +0.21/0*5 - +0.25/0*17 - +0.30/0*9 -*12 +0.35/0*12"},
    "parallel-keys/non-standard": {
        "b tol": "h9*44 +0.05*16 h9*80 +0.05*16",
        "h tol": "h11*44 +0.05*16 h11*80 +0.05*16",
    },
    "parallel-keys/keyways": {
        "b tol": "0/-0.025*2 -*3 0/-0.036*2 -*4 0/-0.052*4 -*5 0/-0.074*4 0/-0.087*2",
        "h tol": "0/-0.025*2 -*3 0/-0.090*5 0/-0.110*6 -*10",
        "shaft H9": "+0.025/0*2 +0.030/0*3 +0.036/0*2 +0.043/0*4 +0.052/0*4 +0.062/0*5 +0.074/0*4 +0.087/0*2",
        "shaft N9": "-0.004/0*2 0/-0.030*3 0/-0.036*2 0/-0.043*4 0/-0.052*4 0/-0.062*5 0/-0.074*4 0/-0.087*2",
        "shaft P9": KEYWAY_P9,
        "hub D10": (
            "+0.060/+0.020*2 +0.078/+0.030*3 +0.098/+0.040*2 +0.120/+0.050*4 +0.149/+0.065*4 +0.180/+0.080*5 "
            "+0.220/+0.100*4 +0.260/+0.120*2"
        ),
        "hub Js9": "±0.012*2 ±0.015*3 ±0.018*2 ±0.021*4 ±0.026*4 ±0.031*5 ±0.037*4 ±0.043*2",
        "hub P9": KEYWAY_P9,
        "t1 tol": "+0.1/0*5 +0.2/0*11 +0.3/0*10",
        "t2 tol": "+0.1/0*5 +0.2/0*11 +0.3/0*10",
    },
    "woodruff-keys/key-tolerances": {
        "b tol": "0/-0.025*7 0/-0.030*7 -*2",
        "h1 tol": "0/-0.060*3 0/-0.075*3 0/-0.090*8 0/-0.110*2",
        "D tol": "0/-0.120 0/-0.150*4 0/-0.180*3 0/-0.210 0/-0.180 0/-0.210*5 -",
    },
    "woodruff-keys/keyways": {
        "shaft N9": "-0.004/-0.029*7 -*7 0/-0.036*2",
        "hub Js9": "+0.012/-0.012*7 -*7 +0.018/-0.018*2",
        "P9": "-0.006/-0.031*7 -*7 -0.015/-0.051*2",
    },
}

# A row is named by an order code, or as table:size.
MISPRINTS = [
    ("07.058.104", "B", "6x28,3", "8"),
    ("02.032.300", "spline", "16 x 20z7", "16×20 z6"),
    *[(f"07.058.{kind}", "T", "32x1,5-4x2", "32×1.5 / 40×2") for kind in (300, 301, 310, 311, 500, 501)],
    ("07.120.201", "L", "8", "288"),
    *[(code, "t", "53,3", "53.8") for code in ("114V", "114DV", "136A")],
    *[(code, "t", "33,8", "33.3") for code in ("111AL", "111ADL", "111X", "111DX")],
    ("parallel-keys/keyways:6x6", "t2", "3,5", "2.8"),
    ("parallel-keys/keyways:8x7", "t1", "5", "4"),
    ("parallel-keys/keyways:18x11", "d to", "60", "65"),
    ("woodruff-keys/keyways:10x13", "D", "10x13x22", "32"),
    ("DIN 6888-6x11", "L", "17,35", "27.35"),
    ("DIN 6888-8x11", "L", "17,35", "27.35"),
    ("DIN 6799-10", "m", ",25", "1.25"),
    ("DIN 6799-2.3", "S", "0,5", "0.6"),
    ("DIN 6799-3.2", "S", "0,5", "0.6"),
    ("DIN 471-13", "n", "1,9", "0.9"),
    ("DIN 471-54", "d3", "19,8", "49.8"),
    ("DIN 471-85", "d5", "3", "3.5"),
    ("DIN 471-98", "d3", "82,5", "92.5"),
    ("DIN 471-100", "weight", "479,720", None),
    ("DIN 472-75", "b", "6,", "6.6"),
]


def tables(catalog, *kinds):
    return {
        f"{slug}/{table.record.slug}": table
        for slug, series in catalog.series.items()
        for table in series.of_kind(*kinds or Kind.values)
    }


def row_named(catalog, name):
    path, _, size = name.partition(":")
    return next(row for row in tables(catalog)[path].rows if row.size == size) if size else catalog.parts[name].row


def text(row, letter):
    return row.values[letter].text if letter in row.values else None


def remarks(holder, letter, kind):
    return [remark for remark in holder.remarks if (remark.letter, remark.kind) == (letter, kind)]


def figures(listing):
    return {name: float(number) for name, number in (pair.split("=") for pair in listing.split(", ") if pair)}


def numbers(value):
    if value.number is not None:
        return [value.number, value.alt_number or 0]
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", value.text)]


def test_the_slugs_are_the_public_ones(shipped):
    assert list(shipped.series) == SLUGS
    assert len(SLUGS) == 24


def test_every_series_and_table_has_a_source(shipped):
    records = [one.record for one in (*shipped.series.values(), *tables(shipped).values())]
    assert [record for record in records if not record.source.strip()] == []


def test_every_column_has_a_meaning(shipped):
    assert [column for table in tables(shipped).values() for column in table.columns if not column.meaning] == []


@pytest.mark.parametrize(
    ("path", "count"),
    [(f"{slug}/{table}", count) for slug, counts in ROW_COUNTS.items() for table, count in counts.items()],
)
def test_row_counts(shipped, path, count):
    table = tables(shipped)[path]
    assert len(table.rows or table.ratings) == count


@pytest.mark.parametrize("path", COLUMN_SUMS)
def test_columns_add_up_as_in_the_print(shipped, path):
    expected = figures(COLUMN_SUMS[path])
    rows = tables(shipped)[path].rows
    found = {key: sum(sum(numbers(row.values[key])) for row in rows if key in row.values) for key in expected}
    assert found == pytest.approx(expected, rel=0, abs=1e-6)


@pytest.mark.parametrize("slug", RATING_SUMS)
def test_ratings_add_up_as_in_the_print(shipped, slug):
    found = Counter()
    for rating in tables(shipped)[f"{slug}/ratings"].ratings:
        found.update({f"{speed:g}": torque for speed, torque in rating.points})
    assert dict(found) == pytest.approx(figures(RATING_SUMS[slug]), rel=0, abs=1e-6)


@pytest.mark.parametrize("slug", RATING_SUMS)
def test_ratings_fall_with_speed_and_rise_with_size(shipped, slug):
    """Catches two rows that trade figures, which leaves the sums alone."""
    ratings = [dict(rating.points) for rating in tables(shipped)[f"{slug}/ratings"].ratings]
    for rating in ratings:
        assert list(rating.values()) == sorted(rating.values(), reverse=True)
    for speed in {speed for rating in ratings for speed in rating}:
        torques = [rating[speed] for rating in ratings if speed in rating]
        assert torques == sorted(torques)


@pytest.mark.parametrize(("path", "letter"), [(path, letter) for path, runs in RUNS.items() for letter in runs])
def test_figures_printed_once_cover_their_rows(shipped, path, letter):
    runs = groupby(text(row, letter) or "-" for row in tables(shipped)[path].rows)
    assert " ".join(f"{value}*{len(list(run))}".removesuffix("*1") for value, run in runs) == RUNS[path][letter]


def test_no_table_or_column_escapes_these_checks(shipped):
    counted = {f"{slug}/{table}" for slug, counts in ROW_COUNTS.items() for table in counts}
    assert set(tables(shipped, *ROW_KINDS, Kind.RATINGS)) == counted
    assert set(tables(shipped, Kind.RATINGS)) == {f"{slug}/ratings" for slug in RATING_SUMS}
    for path, table in tables(shipped, *ROW_KINDS).items():
        checked = {*figures(COLUMN_SUMS.get(path, "")), *RUNS.get(path, ())}
        assert {letter for row in table.rows for letter in row.values} <= checked, path


@pytest.mark.parametrize("slug", SLUGS)
def test_factor_tables(shipped, slug):
    found = {table.record.kind: dict(table.factors) for table in shipped.series[slug].of_kind(*FACTOR_KINDS)}
    assert found == FACTORS.get(slug, {})


def test_only_joints_and_shafts_are_sized(shipped):
    assert {slug for slug, series in shipped.series.items() if series.method} == set(METHODS)


@pytest.mark.parametrize("slug", METHODS)
def test_method_settings(shipped, slug):
    basis, listing = METHODS[slug]
    method = shipped.series[slug].method
    found = {name: value for name in SETTINGS if (value := getattr(method, name)) is not None and value is not False}
    assert (method.basis, found) == (basis, {"double_factor": 1} | figures(listing))


@pytest.mark.parametrize(("name", "letter", "printed", "right"), MISPRINTS)
def test_a_misprint_is_put_right_and_kept(shipped, name, letter, printed, right):
    row = row_named(shipped, name)
    [remark] = remarks(row, letter, Finding.CORRECTED)
    assert (text(row, letter), remark.printed) == (right, printed)
    assert remark.reason


@pytest.mark.parametrize(
    ("printed", "right"), [("27.075.214.25", "07.075.214.25"), ("04.058.614", "07.058.614"), ("100", "100AL")]
)
def test_a_misprinted_code_finds_the_right_part(shipped, printed, right):
    assert printed not in shipped.parts
    assert shipped.find(printed) is shipped.parts[right]


def test_a_blank_keyway_depth_is_read_from_the_table_of_lengths(shipped):
    row = row_named(shipped, "parallel-keys/keyways:32x18")
    assert text(row, "t2") == "7.4"
    assert remarks(row, "t2", Finding.INFERRED)


@pytest.mark.parametrize(
    ("code", "letter", "kept"),
    [
        ("07.075.314", "β", 25),
        ("DIN 6888-2x3.7", "weight", 0.034),
        ("DIN 6888-6x11", "weight", 1.39),
        ("DIN 6888-8x13", "weight", 1.42),
        ("AS16M10", "weight", 103.8),
    ],
)
def test_a_doubtful_figure_is_kept_as_printed(shipped, code, letter, kept):
    row = shipped.parts[code].row
    assert row.values[letter].number == kept
    assert remarks(row, letter, Finding.DOUBTFUL)


def test_the_two_smallest_needle_ratings_are_kept_as_printed(shipped):
    small, next_up = (shipped.parts[code].row.rating for code in ("103V", "104V"))
    assert small.points == [(2000, 5.8)]
    assert next_up.points[0] == (250, 22)
    assert [remark.kind for remark in small.remarks + next_up.remarks] == [Finding.DOUBTFUL] * 2


def test_sizes_with_a_rating_and_no_dimensions(shipped):
    bare = {code: part for code, part in shipped.parts.items() if not part.row.values}
    assert set(bare) == {"104V", "104VR", "126V", "135V", "136V", *(f"{size}AL" for size in range(125, 134))}
    assert all(part.row.rating and part.outer_diameter_mm is None for part in bare.values())


def test_sizes_with_dimensions_and_no_rating(shipped):
    rows = [row for series in shipped.series.values() if series.ratings for row in series.rows if not row.rating]
    flanged = [row for row in rows if row.parts[0].hub == "flange"]
    assert {row.parts[0].code for row in rows if row not in flanged} == {
        *("101A", "102A", "111/1A", "101AD", "102AD", "111/1AD", "102V", "102VR", "124V")
    }
    assert {row.size for row in flanged} == {
        *("07.090", "08.100", "08.108", "08.119", "07.120", "08.150", "08.151", "08.180", "08.181", "08.225")
    }
    assert all(row.parts[0].max_torque_nm for row in flanged)


def test_every_rated_size_has_a_row(shipped):
    for series in shipped.series.values():
        assert set(series.ratings) <= {row.size for row in series.rows}


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ("01,020,120", "01.020.120"),
        ("01,050.210", "01.050.210"),
        ("04,016", "04.016"),
        ("111/1AD", "111/1AD"),
        ("CF10M10×1,25", "CF10M10×1,25"),
        ("CML20M20x1.5", "CML20M20×1,5"),
        ("5087. 90", "5087.90"),
    ],
)
def test_a_code_is_found_as_printed(shipped, printed, code):
    assert shipped.find(printed) is shipped.parts[code]


def test_a_loosely_typed_code_never_finds_another_part(shipped):
    found = {code: shipped.find(f" {code.lower()}") for code in shipped.parts}
    missed = {code: part for code, part in found.items() if part is not shipped.parts[code]}
    # These differ only in a decimal point.
    assert set(missed) <= {"DIN 6799-1.5", "DIN 6799-15", "DIN 6799-1.9", "DIN 6799-19"}
    assert not any(missed.values())


@pytest.mark.parametrize("slug", ["tecnopower-01", "tecnopower-02"])
def test_a_tecnopower_code_tells_size_form_and_hub(shipped, slug):
    forms = {"1": "single", "2": "double", "3": "shaft"}
    hubs = {"00": "round", "10": "keyed", "20": "square", "30": "hexagon", "12": "keyed", "32": "hexagon"}
    for part in (part for row in shipped.series[slug].rows for part in row.parts):
        size, last = part.code.rsplit(".", 1)
        assert (part.row.size, part.table.form, part.hub) == (size, forms[last[0]], hubs[last[1:]])
        assert part.table.quick_release == last.endswith("2")


@pytest.mark.parametrize(
    ("code", "hub", "bores", "outer", "length"),
    [
        ("01.010.100", "round", (5,), 10, 40),  # a short row: D, E, L, A
        ("02.020.100", "round", (10,), 20, 62),
        ("01.060.110", "keyed", (40, 35), 58, 160),  # two standard bores
        ("01.060.120", "square", (35,), 58, 160),
        ("01.045.200", "round", (25,), 50, 163),  # ED, not the hub's E
        ("01.045.112", "keyed", (25, 22), 47, 114),
        ("02.060.312", "keyed", (30,), 63, 500),
        ("07.058.104", "round", (25,), 58, 120),  # G, not the hub's E
        ("07.058.112.18", "keyed", (25, 18), 58, 125),  # the first and last of the rows printed before their codes
        ("07.075.112.30", "keyed", (30,), 82, 181),
        ("07.058.304", "round", (25,), 58, 340),  # one code, several bores
        ("07.058.304.19", "round", (19,), 58, 340),
        ("07.058.100", "flange", (), 60, 74),  # the cross is wider than the flange
        ("07.058.101", "flange", (), 65, 74),
        ("105V", "round", (14,), 25, 74),  # d is the bore, D the outer diameter
        ("105VR", "round", (14,), 26.5, None),
        ("107A-S", "square", (17,), 37, 72),
        ("105AD", "round", (14,), 25, 85),
        ("113V-H", "hexagon", (35,), 80, 180),
        ("104DX", "round", (12,), 22, 105),
        ("DIN 808-36-EG", "round", (18,), 36, None),
        ("0638.90", "serrated", (), 55, None),
    ],
)
def test_figures_that_sizing_reads(shipped, code, hub, bores, outer, length):
    part = shipped.parts[code]
    assert (part.hub, part.bores_mm, part.outer_diameter_mm, part.length_mm) == (hub, bores, outer, length)


def test_a_short_row_ends_with_the_bore_depth(shipped):
    assert [shipped.parts[code].number(Role.BORE_DEPTH) for code in ("01.010.100", "02.017.100")] == [13, 15]


def test_a_rating_that_stops_early_has_no_higher_speeds(shipped):
    assert shipped.parts["01.100.100"].row.rating.points == [(100, 880), (200, 581), (300, 440), (400, 396)]
    assert shipped.parts["114DV"].row.rating.points[-1] == (3000, 198)


@pytest.mark.parametrize(
    ("code", "torque", "angle", "bend"),
    [
        ("07.058.204", 220, 35, 60),
        ("07.075.204", 550, 25, None),
        ("07.075.214", 550, 45, 90),
        ("07.075.312.30", None, None, None),
        ("07.058.100", 180, 30, None),
        ("07.075.101", 550, 18, None),
        ("07.120.100", 3300, 20, None),
    ],
)
def test_limits_of_a_part(shipped, code, torque, angle, bend):
    part = shipped.parts[code]
    assert (part.max_torque_nm, part.max_angle_deg, part.max_bend_deg) == (torque, angle, bend)


def test_limits_of_the_cross_joints(shipped):
    parts = [part for row in shipped.series["sitasa-cross"].rows for part in row.parts]
    limits = {(p.outer_diameter_mm, p.max_speed_rpm, p.max_angle_deg, p.breaking_torque_nm) for p in parts}
    assert limits == {(42, 1000, 34, 220), (55, 1500, 50, 400)}


@pytest.mark.parametrize(
    ("code", "lengths"),
    [
        ("01.020.300", [(165, 210), (180, 240), (195, 270)]),
        ("01.060.300", [(470, 560)]),
        ("124V", [(146, 166), (186, 246)]),
        ("133A", [(320, 390), (400, 510)]),
        ("134V", []),
        ("07.058.504", [(240, 240)]),
        ("07.058.312.18", []),
    ],
)
def test_stock_lengths(shipped, code, lengths):
    assert shipped.parts[code].row.stock_lengths == lengths


@pytest.mark.parametrize(
    ("code", "closed", "travel", "angle"),
    [
        ("07.058.610", 165, 15, 20),  # printed 165+155
        ("07.058.620", 175, 20, 20),  # 175+205
        ("07.120.610", 300, 20, 10),  # 300+206
        ("08.150.610", 390, 30, 25),  # 390+307
        ("08.225.610", 470, 30, 8),  # 470+308
        ("08.225.650", 700, 150, 25),  # 700+1507
        ("07.120.630", 325, 30, 20),  # these three carry no footnote
        ("08.150.650", 570, 110, 35),
        ("08.119.400", 935, 450, 20),
    ],
)
def test_a_footnote_on_a_flanged_length_limits_the_angle(shipped, code, closed, travel, angle):
    part = shipped.parts[code]
    assert (part.row.stock_lengths, part.max_angle_deg) == ([(closed, closed + travel)], angle)


def test_flange_columns_belong_to_their_sizes(shipped):
    rows = tables(shipped)["tecnopower-flanged/single"].rows
    assert list(Counter(row.size for row in rows).values()) == [2, 2, 2, 2, 2, 2, 2, 2, 3, 1, 2, 2]
    assert all(row.values["L"].number == 2 * row.values["N"].number for row in rows)


@pytest.mark.parametrize(
    ("kinds", "sizes"),
    [
        ("300 301 310 311", "07.058 07.075 07.090 08.100 08.119 07.120"),
        ("400", "08.108 08.119 08.150 08.151 08.180 08.181 08.225"),
        ("401", "08.108 08.150 08.151 08.181 08.225"),
        ("610 620", "07.058 07.075 07.090 08.100 08.119 07.120 08.150 08.151 08.180 08.181 08.225"),
        ("621", "07.058 07.075 07.090 08.100 08.119 07.120 08.150 08.151 08.181 08.225"),
        ("650", "07.058 07.075 07.090 08.100 07.120 08.150 08.151 08.180 08.181 08.225"),
        ("611 651", "07.058 07.075 07.090 08.100 07.120 08.150 08.151 08.181 08.225"),
        ("102 202 402 502 612 622 632 642 652", "08.151"),
    ],
)
def test_flanged_rows_with_gaps_go_to_these_sizes(shipped, kinds, sizes):
    rows = list(shipped.series["tecnopower-flanged"].rows)
    for kind in kinds.split():
        assert [row.size for row in rows if row.parts[0].code.endswith(kind)] == sizes.split(), kind


def test_lengths_from_rows_with_gaps_are_marked(shipped):
    rows = tables(shipped)["tecnopower-flanged/extensible"].rows
    assert all(remarks(row, "L", Finding.INFERRED) for row in rows)


def test_flanged_lengths_of_unknown_size_stand_in_a_note(shipped):
    notes = tables(shipped)["tecnopower-flanged/notes"].notes
    assert any(all(figure in note.text for figure in ("520", "250", "650", "350")) for note in notes)


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("DIN 6799-2.3", [2.3, 3, 4, 1, 0.64, 6.3, 0.6, 1.94, 0.061, 600, 48000]),
        ("DIN 6799-15", [15, 16, 24, 3, 1.55, 29.4, 1.5, 12.61, 3.14, 750]),
        ("DIN 471-52", [52, 49, 2.15, 4.5, 2, 47.8, 7, 5.2, 2.5, 10.1]),
        ("DIN 472-40", [40, 42.5, 1.85, 3.8, 1.75, 43.5, 5.8, 4, 2.5, 4.58]),
        ("DIN 6888-8x13", [8, 13, 31.42, 32, 1.42]),
    ],
)
def test_merged_cells_do_not_shift_a_row(shipped, code, line):
    assert [value.number for value in shipped.parts[code].row.values.values() if value.number is not None] == line


def test_every_cover_that_a_shaft_names_exists(shipped):
    covers = {value.text for part in shipped.parts.values() if (value := part.value(Role.COVER))}
    assert covers | {"04.016"} == {row.parts[0].code for row in shipped.series["tecnopower-covers"].rows}
