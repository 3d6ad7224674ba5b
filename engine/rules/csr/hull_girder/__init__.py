"""The CSR's hull girder strength (Chapter 5)."""
