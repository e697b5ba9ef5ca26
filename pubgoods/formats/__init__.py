"""Bytes to a profile, and a profile or a result to bytes. docs/formats.md is the manual."""

from pubgoods.formats.corrections import ROLES, Corrections
from pubgoods.formats.export.grid import grid_csv, grid_xlsx, template_xlsx
from pubgoods.formats.export.pabulib import grid_pb
from pubgoods.formats.export.result import result_csv, result_json
from pubgoods.formats.joining import join
from pubgoods.formats.layout import Layout, ReadError, Reading
from pubgoods.formats.reader import read, understand, understand_all
from pubgoods.formats.sources import load

__all__ = [
    "ROLES",
    "Corrections",
    "Layout",
    "ReadError",
    "Reading",
    "grid_csv",
    "grid_pb",
    "grid_xlsx",
    "join",
    "load",
    "read",
    "result_csv",
    "result_json",
    "template_xlsx",
    "understand",
    "understand_all",
]
