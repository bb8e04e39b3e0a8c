"""The papers, as the cards cite them."""

KKSS = (
    "Kawarabayashi, Khoury, Schild and Schwartzman, Improved Distributed Approximations for "
    "Maximum-Weight Independent Set"
)
FK = (
    "Faour and Kuhn, Faster CONGEST Approximation Algorithms for Maximum Weighted Independent "
    "Set in Sparse Graphs"
)
KW = "Tolstik, notes on the Karp–Wigderson MIS algorithm"
FFK = (
    "Faour, Fuchs and Kuhn, Distributed CONGEST Approximation of Weighted Vertex Covers and "
    "Matchings"
)
KZ = (
    "Konrad and Zamaraev, Distributed Minimum Vertex Coloring and Maximum Independent Set in "
    "Chordal Graphs"
)
