"""Which rules are confirmed, and by what. A rule moves up only when someone has read its source."""

import pytest

from ptreport.codes.packs import BUILT_IN
from ptreport.rules.model import GENERAL, edition_of
from tests.support import built_in

# For each pack: the rules by what confirms their SI and their US edition.
SOURCES = {
    "general": {
        ("project", "project"): """
            duct-radius jack-capacity calibration-range calibration-age cover project-precompression
            residual-compression bed-capacity hold-down hold-down-per-strand hold-up frame-force
            floor-force floor-project-precompression""",
        (None, None): """
            measured-anchor-set usual-sustained-share usual-frequent-share transfer-combination
            sustained-combination frequent-combination service-combination web-force-ratio
            web-force-difference web-lead eccentric-force""",
    },
    # Seen in a national adoption in SI units, which lacks the table of lambda.
    "aci318-19": {
        ("secondary", "secondary"): """
            jacking-stress anchorage-stress elongation-tolerance force-agreement transfer-compression
            transfer-end-compression sustained-compression service-compression decompression precompression
            end-span-precompression transfer-combination sustained-combination service-combination
            floor-precompression""",
        ("secondary", None): """
            concrete-modulus lightweight-modulus concrete-tension transfer-tension transfer-end-tension
            service-tension class-t-tension two-way-tension""",
        ("project", "project"): "low-point-cover",
        (None, None): """
            lost-steel temperature-precompression
            lift-off calibration-interval concrete-weight lightweight-factor shortening-self-weight
            wall-required-compression wall-initial-compression wall-final-compression""",
    },
    # Seen in a state agency's programs.
    "aashto-lrfd": {
        ("secondary", "secondary"): """
            jacking-stress anchorage-stress seated-stress seated-stress-relieved tendon-service-stress
            lightweight-factor concrete-modulus transfer-tension""",
        ("project", "project"): "low-point-cover",
        (None, None): """
            elongation-tolerance short-elongation-tolerance force-agreement short-force-agreement lift-off
            lost-steel
            concrete-weight plain-concrete-weight concrete-tension permanent-live-share
            shortening-self-weight transfer-compression sustained-compression service-compression
            tension-live-factor service-tension severe-tension decompression transfer-combination
            sustained-combination service-combination tension-combination""",
    },
    # Table 3.1 and 5.10.2.2(5) were seen only as others quote them, and EN 13670 not at all.
    "en1992-2004": {
        ("standard", "standard"): """
            jacking-stress seated-stress oven-dry-weight lightweight-tension-factor
            lightweight-modulus-factor lower-prestress upper-prestress lower-prestress-unbonded
            upper-prestress-unbonded transfer-tension sustained-compression service-compression
            service-tension decompression decompression-frequent decompression-margin tendon-service-stress
            wall-final-compression""",
        ("secondary", "secondary"): """
            concrete-modulus concrete-tension high-strength-tension transfer-compression
            wall-initial-compression transfer-combination""",
        ("project", "project"): "low-point-cover",
        (None, None): """
            elongation-tolerance group-elongation-tolerance force-agreement lift-off concrete-weight
            shortening-self-weight sustained-combination frequent-combination service-combination""",
    },
    # Only the addendum was read, and it is in SI units.
    "pci-mnl116": {
        ("standard", "standard"): "strand-stress tensioning-tolerance temperature-allowance",
        ("standard", None): "temperature-threshold",
        (None, None): "force-agreement initial-force calibration-interval",
    },
}


@pytest.mark.parametrize("pack", [GENERAL, *BUILT_IN])
def test_each_rule_claims_the_source_that_was_seen(pack):
    claimed = {
        rule.id: tuple(
            (rule.confirmed_by or "unnamed") if edition_of(rule.confirmed, system) else None
            for system in ("SI", "US")
        )
        for rule in built_in(pack).rules.values()
        if rule.origin == pack
    }
    assert claimed == {rule: sources for sources, rules in SOURCES[pack].items() for rule in rules.split()}
