"""Hashes that tell whether earlier work still holds."""

import hashlib


def digest_of(*parts: object) -> str:
    """A cache key for values whose `repr` says all about them."""
    digest = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode()
        digest.update(b"%d:%b" % (len(data), data))
    return digest.hexdigest()
