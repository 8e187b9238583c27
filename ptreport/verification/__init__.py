"""Published examples, run through the program: the same cases feed the tests and the manual."""
