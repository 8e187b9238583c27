"""Keep pyHanko's own chatter off the terminal."""

import logging
import warnings


def quiet_pyhanko() -> None:
    """Call before pyHanko is first imported."""
    # Importing it trips a deprecation warning about a kind of key that we never sign with.
    warnings.filterwarnings("ignore", message="DSA is deprecated")
    # It logs each finding with a traceback, which Python prints if nothing handles it.
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logger = logging.getLogger(name)
        if not logger.handlers:
            logger.addHandler(logging.NullHandler())
