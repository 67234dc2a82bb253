"""Wedges, slabs and toppling on joint sets."""
