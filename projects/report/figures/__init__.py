"""The report's charts and drawings, as SVG."""
