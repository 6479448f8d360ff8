int called_from_afar(void);
int far(void) { return called_from_afar(); }
