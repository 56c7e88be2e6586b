#!/usr/bin/env python3
"""Writes the characters on which validators agree:  python3 disputed_tables.py > disputed_tables.inc

XML Schema 1.0 takes its names from Appendix B of XML 1.0 before the fifth edition, which libxml2 still has.
Validators go by versions of Unicode from 3.2 on, and Xerces knows the categories of the first plane only.
"""
import ctypes
import itertools
import textwrap
import unicodedata
from collections.abc import Callable

libxml2 = ctypes.CDLL("libxml2.so.2")


def constant(name: str, comment: str, member: Callable[[int], bool]) -> None:
    runs = " ".join(str(len(list(run))) for _, run in itertools.groupby(range(0x10000), lambda c: c > 0 and member(c)))
    lines = "\n".join(f'    "{line} "' for line in textwrap.wrap(runs, 110))
    print(f"\n// {comment}\nconstexpr std::string_view {name} =\n{lines};")


def starts(c: int) -> bool:
    return bool(libxml2.xmlIsLetter(c)) or chr(c) in "_:"


def continues(c: int) -> bool:
    classes = (libxml2.xmlIsDigit, libxml2.xmlIsCombining, libxml2.xmlIsExtender)
    return starts(c) or chr(c) in ".-" or any(has(c) for has in classes)


def is_stable(c: int) -> bool:
    return unicodedata.ucd_3_2_0.category(chr(c)) == unicodedata.category(chr(c)) not in ("Cn", "Co", "Cs")


print("// Written by disputed_tables.py. From U+0000 on: the lengths of the runs outside and inside the set, in turn.")
constant("kOldNameStartRuns", "What may start a name.", starts)
constant("kOldNamePartRuns", "What a name may hold.", continues)
constant("kStableRuns", "What has had one general category since Unicode 3.2.", is_stable)
