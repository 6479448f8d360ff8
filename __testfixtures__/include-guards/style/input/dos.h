struct dos { int drive; };
// the end