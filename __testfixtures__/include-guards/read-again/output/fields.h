FIELD(width)
FIELD(height)
