loadpath.lacksDerivation(2)
