"""Bytes to a profile, and a profile or a result to bytes. docs/formats.md is the manual."""

from pubgoods.formats.export.grid import grid_csv, grid_xlsx, template_csv, template_xlsx
from pubgoods.formats.export.pabulib import grid_pb
from pubgoods.formats.export.result import result_csv, result_json
from pubgoods.formats.layout import ROLES, Corrections, Layout, ReadError, Reading
from pubgoods.formats.reader import load, read, understand

__all__ = [
    "ROLES",
    "Corrections",
    "Layout",
    "ReadError",
    "Reading",
    "grid_csv",
    "grid_pb",
    "grid_xlsx",
    "load",
    "read",
    "result_csv",
    "result_json",
    "template_csv",
    "template_xlsx",
    "understand",
]
