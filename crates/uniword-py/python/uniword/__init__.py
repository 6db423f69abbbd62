"""Exact combinatorics of k-subsequence universal words: those that hold every word of length k as a subsequence.

>>> from uniword import UniversalWords, universality_index
>>> U = UniversalWords(n=8, k=2, alphabet="abc")
>>> U.cardinality, U[0], universality_index("abcabc")
(1800, 'aaabcabc', 2)
"""

from . import _native

__version__: str = _native.VERSION

# The names are imported when one is first asked for, so that the command starts without them.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._public import *  # noqa: F403
    from ._public import __all__ as __all__
else:

    def _import_names() -> dict[str, object]:
        import uniword._public as public

        globals().update({name: getattr(public, name) for name in ["__all__", *public.__all__]})
        return globals()

    def __getattr__(name: str) -> object:
        # An import of one of the package's own modules asks here first.
        is_private = name.startswith("_") and name != "__all__"
        if is_private or name not in _import_names():
            raise AttributeError(f"module 'uniword' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return list(_import_names())


del TYPE_CHECKING
