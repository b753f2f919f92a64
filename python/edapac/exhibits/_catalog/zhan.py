"""The former name of `g_and_h_fit`."""

from .g_and_h_fit import r_normals

__all__ = ["r_normals"]
