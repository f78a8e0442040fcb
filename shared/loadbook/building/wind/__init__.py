"""Wind on a whole building. Theta 0 blows onto the front wall, 90 onto the left, 180 the back and 270 the right."""
