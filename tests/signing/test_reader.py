from io import BytesIO

from pyhanko.pdf_utils.reader import PdfFileReader

from ptreport.signing.reader import Reader


def usages(reader, revision):
    resolver = reader.get_historical_resolver(revision)
    resolver._load_reverse_xref_cache()
    return resolver._indirect_object_access_cache


def test_finds_the_same_paths_as_pyhanko(signed_by_all):
    ours, stock = Reader(BytesIO(signed_by_all)), PdfFileReader(BytesIO(signed_by_all))
    for revision in range(5):
        expected = usages(stock, revision)
        assert len(expected) > 20
        assert usages(ours, revision) == expected
