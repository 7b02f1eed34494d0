"""MkDocs hooks, so that a page reads the same in the site as in a repository's viewer."""

import re


def on_page_markdown(markdown: str, **_: object) -> str:
    """Unescape the bars in a table's code spans, where MkDocs would print the backslash."""

    def unescape(row: re.Match[str]) -> str:
        return re.sub(r"`[^`]*`", lambda code: code[0].replace(r"\|", "|"), row[0])

    return re.sub(r"^\|.*", unescape, markdown, flags=re.MULTILINE)
