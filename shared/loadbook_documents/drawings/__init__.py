"""Drawings to scale, as SVG that the HTML and the PDF share. They hold no text of the user's."""
