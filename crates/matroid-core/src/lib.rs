//! Matroid traits, combinatorial matroids, and a verifier for intersection certificates.
