STORAGE int level;
