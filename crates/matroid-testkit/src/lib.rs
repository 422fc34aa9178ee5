//! Test support: the matroid law suite, brute force and seeded instances.
