"""The single calculations, and running one of them."""
