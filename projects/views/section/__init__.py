"""The section: its drawing, spaces, elements and shear flow."""
