"""Point the README's links and pictures at a hosted repository, for a package index.

An index shows the README without the files beside it, so relative links would lead nowhere.
The release workflow runs this on its own checkout, before it builds.
"""

import argparse
import re
from pathlib import Path

_RELATIVE_LINK = re.compile(r"(!?)\[([^\]]*)\]\((?![a-z]+:)([^)\s]+)\)")


def with_absolute_links(text: str, repository: str, revision: str) -> str:
    def absolute(link: re.Match[str]) -> str:
        mark, words, target = link.groups()
        target = f"README.md{target}" if target.startswith("#") else target
        view = "raw" if mark else "blob"
        return f"{mark}[{words}]({repository.rstrip('/')}/{view}/{revision}/{target})"

    return _RELATIVE_LINK.sub(absolute, text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", help="its web address")
    parser.add_argument("revision", help="a tag or a commit")
    options = parser.parse_args()
    readme = Path(__file__).parents[1] / "README.md"
    text = with_absolute_links(readme.read_text("utf-8"), options.repository, options.revision)
    readme.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
