"""Properties that a code supplies, read back from a beam's weight, deflection and cracking load."""

from tests.rules.cases.forms import AASHTO, ACI, EN, KN, KSI, MPA, PCF, PSI, Exempt, Value
from tests.rules.cases.members import LIVE, beam


def mix(strength, unit_weight=None, **given):
    concrete = {"strength": strength} | ({"unit_weight": unit_weight} if unit_weight else {}) | given
    return beam(4000 * KN, concrete=concrete, loads=LIVE)


def weight(results):
    return results["members"]["M"]["spans"][0]["dead_load"] / (0.4 * 10)


def modulus(results):
    """5 w L⁴ / 384 E I"""
    return 5 * 16 * KN * 10**4 * 30 / 384 / -results["members"]["M"]["spans"][0]["deflection"]["live"]


def rupture(results):
    """The soffit's stress at the cracking load: 10 MPa of prestress, self weight, and 3 MPa of live load."""
    return (
        -10 * MPA
        + weight(results) * 0.4 * 187.5
        + results["members"]["M"]["cracking"]["load_factor"] * 3 * MPA
    )


def over(read, normal):
    """A factor for lightweight concrete shows as a share of the value for normal concrete."""
    return lambda results: read(results) / normal


def plain_weight(ksi):
    """AASHTO's modulus, solved for the weight."""
    return lambda results: 1000 * PCF * (modulus(results) / KSI / 120_000 / ksi**0.33) ** 0.5


def dry_density(results):
    return 2200 * (modulus(results) / E_CM) ** 0.5


E_CM, F_CTM = 34_077 * MPA, 3.2100 * MPA  # C35: 22 000 × 4.3^0.3, and 0.30 × 35^(2/3)
LC35 = mix("35 MPa", "20 kN/m3", density="1760 kg/m3")  # 0.8 of 2200
NEARLY_NORMAL = mix("35 MPa", "25 kN/m3", density="2190 kg/m3")
JUST_NORMAL = mix("35 MPa", "22 kN/m3", density="2200 kg/m3")
# 121 pcf without its reinforcement, and over 135 pcf with it.
REINFORCED = {"unit_weight": "140 pcf", "density": "1938.234 kg/m3"}

CASES = [
    # ACI. The roots are 6 in MPa and 70 in psi.
    Value(ACI, "concrete-weight", 150 * PCF, mix("36 MPa"), weight),
    Value(ACI, "concrete-modulus", 28_200 * MPA, mix("36 MPa"), modulus),  # 4700 × 6
    Value(ACI, "concrete-modulus", 3990 * KSI, mix("4900 psi", "135 pcf"), modulus, "US"),  # 57 × 70
    Exempt(ACI, "concrete-modulus", mix("36 MPa", **REINFORCED)),
    Exempt(ACI, "concrete-modulus", mix("36 MPa", "134.9 pcf")),
    # 0.043 × 1600^1.5 × 6, and 33 × 121^1.5 × 70
    Value(ACI, "lightweight-modulus", 16_512 * MPA, mix("36 MPa", "17 kN/m3", density="1600 kg/m3"), modulus),
    Value(ACI, "lightweight-modulus", 3_074_610 * PSI, mix("4900 psi", **REINFORCED), modulus, "US"),
    Value(ACI, "lightweight-modulus", 3_619_349 * PSI, mix("4900 psi", "134.9 pcf"), modulus, "US"),
    Exempt(ACI, "lightweight-modulus", mix("36 MPa", "135 pcf")),
    Value(ACI, "concrete-tension", 3.72 * MPA, mix("36 MPa"), rupture),  # 0.62 × 6
    Value(ACI, "concrete-tension", 525 * PSI, mix("4900 psi"), rupture, "US"),  # 7.5 × 70
    # 0.0075 × pcf, between 0.75 and 1
    Value(ACI, "lightweight-factor", 0.9075, mix("36 MPa", **REINFORCED), over(rupture, 3.72 * MPA)),
    Value(ACI, "lightweight-factor", 0.75, mix("4900 psi", "95 pcf"), over(rupture, 525 * PSI), "US"),
    Value(ACI, "lightweight-factor", 1.0, mix("36 MPa", "134.9 pcf"), over(rupture, 3.72 * MPA)),
    Exempt(ACI, "lightweight-factor", mix("36 MPa", "135 pcf")),
    # AASHTO
    Value(AASHTO, "concrete-weight", 150 * PCF, mix("4 ksi"), weight),
    Value(AASHTO, "plain-concrete-weight", 145 * PCF, mix("4 ksi"), plain_weight(4)),
    Value(AASHTO, "plain-concrete-weight", 148 * PCF, mix("8 ksi"), plain_weight(8)),  # 140 + 8
    Value(AASHTO, "plain-concrete-weight", 120 * PCF, mix("4 ksi", "120 pcf"), plain_weight(4)),
    Value(AASHTO, "concrete-modulus", 3986.55 * KSI, mix("4 ksi"), modulus),  # 120 000 × 0.145² × 4^0.33
    Value(AASHTO, "concrete-tension", 0.48 * KSI, mix("4 ksi"), rupture),  # 0.24 × 2
    # 7.5 × kcf, between 0.75 and 1
    Value(AASHTO, "lightweight-factor", 0.9075, mix("4 ksi", **REINFORCED), over(rupture, 0.48 * KSI)),
    Value(AASHTO, "lightweight-factor", 0.75, mix("4 ksi", "95 pcf"), over(rupture, 0.48 * KSI)),
    Value(AASHTO, "lightweight-factor", 1.0, mix("4 ksi", "134.9 pcf"), over(rupture, 0.48 * KSI)),
    Exempt(AASHTO, "lightweight-factor", mix("4 ksi", "135 pcf")),
    # EN
    Value(EN, "concrete-weight", 25 * KN, mix("35 MPa"), weight),
    Value(EN, "concrete-modulus", E_CM, mix("35 MPa"), modulus),
    Value(EN, "concrete-tension", F_CTM, mix("35 MPa"), rupture),
    Value(EN, "concrete-tension", 4.0716 * MPA, mix("50 MPa"), rupture),  # 0.30 × 50^(2/3)
    Exempt(EN, "concrete-tension", mix("50.1 MPa")),
    Value(EN, "high-strength-tension", 4.0670 * MPA, mix("50.1 MPa"), rupture),  # 2.12 × ln 6.81
    # 0.88 × 2.12 × ln 7.8
    Value(
        EN, "high-strength-tension", 3.8322 * MPA, mix("60 MPa", "20 kN/m3", density="1760 kg/m3"), rupture
    ),
    Exempt(EN, "high-strength-tension", mix("50 MPa")),
    Value(EN, "oven-dry-weight", 1889.4, mix("35 MPa", "20 kN/m3"), dry_density),  # 2039.4 - 150 kg/m³
    Value(EN, "oven-dry-weight", 2195.3, mix("35 MPa", "23 kN/m3"), dry_density),  # 2345.3 - 150 kg/m³
    Exempt(EN, "oven-dry-weight", mix("35 MPa", "23.05 kN/m3")),  # over 2200 + 150 kg/m³
    Value(EN, "lightweight-tension-factor", 0.88, LC35, over(rupture, F_CTM)),  # 0.40 + 0.60 × 0.8
    Value(EN, "lightweight-tension-factor", 0.99727, NEARLY_NORMAL, over(rupture, F_CTM)),
    Exempt(EN, "lightweight-tension-factor", JUST_NORMAL),
    Value(EN, "lightweight-modulus-factor", 0.64, LC35, over(modulus, E_CM)),  # 0.8²
    Value(EN, "lightweight-modulus-factor", 0.99093, NEARLY_NORMAL, over(modulus, E_CM)),
    Exempt(EN, "lightweight-modulus-factor", JUST_NORMAL),
]
