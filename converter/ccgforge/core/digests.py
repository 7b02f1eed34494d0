"""Hashes that tell whether earlier work still holds."""

import hashlib
import unicodedata
from collections.abc import Iterable


def digest_of(*parts: object) -> str:
    """A cache key for values whose `repr` says all about them."""
    digest = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode()
        digest.update(b"%d:%b" % (len(data), data))
    return digest.hexdigest()


def short_hash(lines: Iterable[str]) -> str:
    """The hash that patch files store. A change here would orphan every patch."""
    text = unicodedata.normalize("NFC", "\n".join(lines))
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
