//! Matroid intersection with a checkable proof for every answer.
