"""The publications that this package draws on."""

from ptreport.app.chapters.presented import presented
from ptreport.core.words import say
from ptreport.document.package import Chapter, Package


def chapter(package: Package) -> Chapter:
    results = package.results
    used = dict.fromkeys(
        source for shown, working in presented(package) for source in shown.sources(package, working)
    )
    codes = dict.fromkeys((pack.title, *pack.extends)[-1] for pack in results.packs)
    context = {
        "publications": [
            *(source.entry for source in used if not source.at_second_hand),
            *package.project.references,
        ],
        "indirect": [*codes, *(source.entry for source in used if source.at_second_hand)],
    }
    return Chapter("references", say("References"), [], context, runs_on=True)
