"""The Section page: the drawing, the strake table and the inspector."""
