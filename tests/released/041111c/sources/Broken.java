class Broken {
  int n = 09; // café
}