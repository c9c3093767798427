"""Prints the number of distinct non-empty substrings of a file's text."""

import sys
from pathlib import Path

from pydivsufsort import divsufsort, kasai

text: bytes = Path(sys.argv[1]).read_bytes()
shared: int = int(kasai(text, divsufsort(text)).sum(dtype="int64"))
print(len(text) * (len(text) + 1) // 2 - shared)
