"""The names of the package."""

import uniword.rules as rules

from ._absent import minimal_absent_words, shortest_absent_words
from ._arguments import Options, charset
from ._barcodes import barcodes, close_pairs
from ._classes import Fault, Plan, UniversalWords, View
from ._counting import (
    Distribution,
    Moments,
    count_arches,
    count_index_zero,
    count_one_universal,
    count_table,
    distribution,
    formula,
    index_moments,
)
from ._cover import cover
from ._coverage import Coverage, coverage
from ._language import Language, language
from ._matching import matching
from ._series import Series, series
from ._words import (
    Arches,
    Edit,
    Scanner,
    absent_word,
    arches,
    circular_index,
    count_subsequences,
    distinguishing_word,
    edit_distance,
    is_congruent,
    is_universal,
    largest_congruent_k,
    least_concatenation,
    least_power,
    normal_form,
    shortest_absent,
    universality_index,
)

__all__ = [
    "Arches",
    "Coverage",
    "Distribution",
    "Edit",
    "Fault",
    "Language",
    "Moments",
    "Options",
    "Plan",
    "Scanner",
    "Series",
    "UniversalWords",
    "View",
    "absent_word",
    "arches",
    "barcodes",
    "charset",
    "circular_index",
    "close_pairs",
    "count_arches",
    "count_index_zero",
    "count_one_universal",
    "count_subsequences",
    "count_table",
    "cover",
    "coverage",
    "distinguishing_word",
    "distribution",
    "edit_distance",
    "formula",
    "index_moments",
    "is_congruent",
    "is_universal",
    "language",
    "largest_congruent_k",
    "least_concatenation",
    "least_power",
    "matching",
    "minimal_absent_words",
    "normal_form",
    "rules",
    "series",
    "shortest_absent",
    "shortest_absent_words",
    "universality_index",
]
