"""Tendons, jacks and site records."""

from datetime import date, timedelta
from functools import partial

from tests.rules.cases.forms import (
    AASHTO,
    ACI,
    DAY,
    EN,
    GENERAL,
    INCH,
    KN,
    KSI,
    MM,
    MPA,
    Exempt,
    Limit,
    Value,
)
from tests.support import BASE, checks, tendon

GRADE_270 = {"tensile_strength": "270 ksi", "yield_strength": "243 ksi"}
RELIEVED = {"tensile_strength": "270 ksi", "yield_strength": "229.5 ksi", "relaxation": "normal"}
CALIBRATION = [{"pressure": "50 bar", "force": "200 kN"}, {"pressure": "300 bar", "force": "1200 kN"}]


def free(length="40 m", **changes):
    """No friction and no set: 1000 kN stretches it by 0.5 %."""
    return tendon(duct="free", path={"segments": [{"length": length}]}, **changes)


def stressed(stress, **steel):
    """Left as it is, the steel has 1860 and 1640 MPa."""
    design = free(stressing=[{"end": "left", "stress": f"{stress / MPA} MPa"}])
    return {"strands": {"s": BASE["strands"]["s"] | steel}, "tendons": {"T": design}}


def bent(radius):
    design = tendon(path={"segments": [{"radius": f"{radius} m", "angle": "1 rad"}]})
    return {"ducts": {"d": BASE["ducts"]["d"] | {"minimum_radius": "6 m"}}, "tendons": {"T": design}}


def jacked(force, **jack):
    design = free(jack="J", stressing=[{"end": "left", "force": f"{force / KN} kN"}])
    return {"jacks": {"J": jack}, "tendons": {"T": design}}


def calibrated(age, **jack):
    day = date(2026, 1, 1)
    return {
        "jacks": {"J": {"ram_area": "300 cm2", "calibrated": str(day)} | jack},
        "tendons": {"T": free(jack="J", stressing_date=str(day + timedelta(seconds=age)))},
    }


def recorded(table, design, **record):
    return {"files": {"r.csv": table}, "tendons": {"T": design}, "records": {"T": {"file": "r.csv"} | record}}


def measured(deviation, sign=1, feet=100):
    """With the gauge on its target. 0.5 % of a foot is 1.524 mm."""
    reading = 1.524 * feet * (1 + sign * deviation)
    table = f"mark,step,elongation (mm),gauge force (kN)\nT,1,{reading:.6f},1000"
    return recorded(table, free(f"{feet} ft"))


def measured_together(deviation, sign=1):
    """Two tendons, 4 % to either side of their mean."""
    first, second = (200 * (1 + sign * deviation + own) for own in (0.04, -0.04))
    return recorded(f"mark,step 1 (mm)\n1,{first:.6f}\n2,{second:.6f}", free(quantity=2))


def lifted(deviation, sign=1):
    test = {"action": "lift_off", "force": f"{1000 * (1 + sign * deviation)} kN", "reason": "Too short."}
    return recorded("mark,step 1 (mm)\nT,160", free(), dispositions={"T": test})


def broken(share):
    """One wire is a 7000th of the steel."""
    return recorded(f"mark,total (mm),broken wires\nT,2,{round(7000 * share)}", free(strand_count=1000))


def seated(draw_in):
    table = (
        "mark,step,reading at datum (mm),reading at full force (mm),reading after seating (mm)\n"
        f"T,1,50,250,{250 - draw_in / MM:.6f}"
    )
    return recorded(table, free(anchor_set="6 mm"))


def printed_band(results):
    band = results["tendons"]["T"]["steps"][0]["total_reading"]
    return band["low"], band["high"]


def interval(results):
    return checks(results, "calibration-age")[0]["limit"]


def either_way(pack, rule, hand, project, edition="SI", **given):
    """Too long or too much, and too short or too little."""
    return [Limit(pack, rule, hand, partial(project, sign=sign, **given), edition) for sign in (1, -1)]


WITH_TABLE = partial(jacked, calibration=CALIBRATION)
FOR_90_DAYS = partial(calibrated, calibration_interval="90 days")

CASES = [
    Limit(GENERAL, "duct-radius", 6.0, bent, sense="min"),
    Limit(GENERAL, "jack-capacity", 1100 * KN, partial(jacked, ram_area="300 cm2", capacity="1100 kN")),
    Limit(GENERAL, "calibration-range", 1200 * KN, WITH_TABLE),
    Limit(GENERAL, "calibration-range", 200 * KN, WITH_TABLE, sense="min"),
    Limit(GENERAL, "calibration-age", 90 * DAY, FOR_90_DAYS, step=DAY),
    Limit(GENERAL, "calibration-age", 0, FOR_90_DAYS, sense="min", step=DAY),
    Limit(GENERAL, "measured-anchor-set", 9 * MM, seated),  # 6 + 3
    # ACI
    Limit(ACI, "jacking-stress", 216.0 * KSI, partial(stressed, **GRADE_270)),  # 0.80 × 270
    Limit(ACI, "jacking-stress", 215.73 * KSI, partial(stressed, **RELIEVED)),  # 0.94 × 229.5
    Limit(ACI, "anchorage-stress", 189.0 * KSI, partial(stressed, **GRADE_270)),  # 0.70 × 270
    *either_way(ACI, "elongation-tolerance", 0.07, measured),
    *either_way(ACI, "elongation-tolerance", 0.07, measured, "US"),
    # 6 in ± 7 % is 141.7 to 163.1 mm, and 44.6 to 51.4 eighths.
    Value(ACI, "elongation-tolerance", (142 * MM, 163 * MM), measured(0), printed_band),
    Value(ACI, "elongation-tolerance", (45 / 8 * INCH, 51 / 8 * INCH), measured(0), printed_band, "US"),
    # 3 in ± 7 % is 22.3 to 25.7 eighths. Sixteenths would give 22.5 and 25.5.
    Value(
        ACI, "elongation-tolerance", (23 / 8 * INCH, 25 / 8 * INCH), measured(0, feet=50), printed_band, "US"
    ),
    *either_way(ACI, "force-agreement", 0.07, measured),
    *either_way(ACI, "lift-off", 0.07, lifted),
    Limit(ACI, "lost-steel", 0.02, broken, step=1 / 7000),
    Value(ACI, "calibration-interval", 184 * DAY, calibrated(DAY), interval),  # the longest six months
    # AASHTO
    Limit(AASHTO, "jacking-stress", 218.7 * KSI, partial(stressed, **GRADE_270)),  # 0.90 × 243
    Limit(AASHTO, "anchorage-stress", 189.0 * KSI, partial(stressed, **GRADE_270)),  # 0.70 × 270
    Limit(AASHTO, "seated-stress", 199.8 * KSI, partial(stressed, **GRADE_270)),  # 0.74 × 270
    Limit(AASHTO, "seated-stress", 199.8 * KSI, partial(stressed, **GRADE_270, relaxation="low")),
    Exempt(AASHTO, "seated-stress", stressed(200 * KSI, **RELIEVED)),
    Exempt(AASHTO, "seated-stress", stressed(200 * KSI, relaxation="bar")),
    Limit(AASHTO, "seated-stress-relieved", 189.0 * KSI, partial(stressed, **RELIEVED)),  # 0.70 × 270
    Limit(AASHTO, "seated-stress-relieved", 1302 * MPA, partial(stressed, relaxation="bar")),  # 0.70 × 1860
    Exempt(AASHTO, "seated-stress-relieved", stressed(195 * KSI, **GRADE_270)),
    *either_way(AASHTO, "elongation-tolerance", 0.05, measured, feet=50.01),
    Exempt(AASHTO, "elongation-tolerance", measured(0.06, feet=50)),
    *either_way(AASHTO, "short-elongation-tolerance", 0.07, measured, feet=50),
    Exempt(AASHTO, "short-elongation-tolerance", measured(0.08, feet=50.01)),
    *either_way(AASHTO, "force-agreement", 0.05, measured, feet=50.01),
    Exempt(AASHTO, "force-agreement", measured(0.06, feet=50)),
    *either_way(AASHTO, "short-force-agreement", 0.07, measured, feet=50),
    Exempt(AASHTO, "short-force-agreement", measured(0.08, feet=50.01)),
    *either_way(AASHTO, "lift-off", 0.05, lifted),
    Limit(AASHTO, "lost-steel", 0.02, broken, step=1 / 7000),
    # EN
    Limit(EN, "jacking-stress", 1476 * MPA, stressed),  # 0.90 × 1640
    Limit(EN, "jacking-stress", 1416 * MPA, partial(stressed, tensile_strength="1770 MPa")),  # 0.80 × 1770
    Limit(EN, "seated-stress", 1394 * MPA, stressed),  # 0.85 × 1640
    Limit(EN, "seated-stress", 1327.5 * MPA, partial(stressed, tensile_strength="1770 MPa")),  # 0.75 × 1770
    *either_way(EN, "elongation-tolerance", 0.15, measured),
    *either_way(EN, "group-elongation-tolerance", 0.05, measured_together),
    *either_way(EN, "group-elongation-tolerance", 0.05, measured),
    *either_way(EN, "force-agreement", 0.15, measured),
    *either_way(EN, "lift-off", 0.05, lifted),
]
