"""Read a package's tables back."""

import re
from html import unescape


def plain(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def rows(html, caption):
    """Those of the first table with this caption, without its head. There are none if it is not printed."""
    _, found, rest = html.partition(f"{caption}</div>")
    body = rest.split("</tbody>")[0].partition("<tbody>")[2] if found else ""
    return [
        tuple(map(plain, re.findall("<td[^>]*>(.*?)</td>", row, re.DOTALL))) for row in body.split("<tr")[1:]
    ]
