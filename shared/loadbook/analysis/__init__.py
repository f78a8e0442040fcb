"""Linear, first-order statics of plane frames and continuous beams."""
