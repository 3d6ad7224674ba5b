"""The CSR's demands on single panels and longitudinals (Chapters 6 and 8)."""
