"""The CSR's loads (Chapter 4)."""
